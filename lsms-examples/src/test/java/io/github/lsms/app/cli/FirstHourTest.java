package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

/** Runs the commands of the manual's first page, and finds in their output what the page shows. */
class FirstHourTest extends Commands {
  private static final Pattern BLOCK = Pattern.compile("(?s)```(sh|text)\\R(.*?)```");

  @Test
  void thePageDoesWhatItSays() throws IOException {
    Path here = folder;
    int shown = 0;
    for (MatchResult block :
        BLOCK.matcher(Files.readString(Path.of("../docs/first-hour.md"))).results().toList()) {
      for (String line : block.group(2).replaceAll("\\\\\\R", "").lines().toList()) {
        List<String> words = List.of(line.split(" +"));
        if (block.group(1).equals("text")) {
          assertThat(err + out).contains(line);
          shown++;
        } else if (words.get(0).equals("cd")) {
          here = here.resolve(words.get(1));
        } else {
          Path base = here;
          assertThat(
                  lsms(
                      words.stream()
                          .skip(1)
                          .map(
                              word ->
                                  word.startsWith("@")
                                      ? "@" + base.resolve(word.substring(1))
                                      : word.matches("garden|.*\\.\\w+")
                                          ? base.resolve(word)
                                          : word)
                          .toArray()))
              .as(err)
              .isZero();
          assertThat(err).doesNotContain("warning");
        }
      }
    }

    assertThat(shown).isGreaterThan(3);
    assertThat(Jsoup.parse(here.resolve("week-1/plan.html")).text())
        .contains("Tube 2027-W09 2027-W11 500", "Slat 2027-W09 2027-W10 670");
    assertThat(Jsoup.parse(here.resolve("week-2/plan.html")).select("#exceptions").text())
        .contains("SO-111");
  }
}
