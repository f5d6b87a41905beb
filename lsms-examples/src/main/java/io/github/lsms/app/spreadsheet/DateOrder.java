package io.github.lsms.app.spreadsheet;

/** Whether 01/02/2026 has the day or the month first. */
public enum DateOrder {
  DMY,
  MDY
}
