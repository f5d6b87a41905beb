package io.github.lsms.app.calendar;

import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.TableFormat;
import java.util.List;
import java.util.function.Consumer;

/**
 * The cells of a table that name its periods.
 *
 * @param orderLines whether they may repeat and come in any order
 */
public record PeriodCells(
    Grid grid, List<Cell> cells, boolean orderLines, TableFormat format, Consumer<String> warn) {}
