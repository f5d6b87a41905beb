package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlagFilesTest extends Weeks {
  private String monday(String lines) throws IOException {
    Path home = Files.createDirectories(folder.resolve("my plant"));
    Files.writeString(home.resolve("plant.json"), plant);
    Files.writeString(
        home.resolve("open orders.csv"),
        "Item,Due,Qty,Order status\nBolt,2027-05-05,7,Not sent\nNut,2027-05-12,5,Sent");
    return "@" + Files.writeString(home.resolve("monday"), lines);
  }

  @Test
  void pathsCountFromTheFilesFolderAndTheCommandLineWins() throws IOException {
    String flags =
        monday(
            "\ufeff# Weekly\r\nplant.json\r\n--demand open orders.csv\r\n\r\n--bucket=day\r\n--where \"Order status=Not sent\"\r\n--out\r\nplan.json\r\n--best-effort");
    assertThat(lsms("solve", "--bucket", "week", flags, "--json", "--best-effort"))
        .as(err)
        .isZero();
    assertThat(made()).isEqualTo("7, 0");
    assertThat(json().at("/periods/0").asText()).isEqualTo("2027-W18");
    assertThat(lsms("check", flags, folder.resolve("my plant/plan.json"), "--bucket", "week"))
        .as(err)
        .isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --bukket week | unknown flag "--bukket"; did you mean "--bucket"?
      --bucket | --bucket needs a value
      --bucket week --json | write one flag on each line
      """)
  void aFaultNamesItsLine(String line, String message) throws IOException {
    assertThat(lsms("solve", monday("plant.json\n" + line))).isEqualTo(2);
    assertThat(err).contains("monday:2: " + message);
  }

  @Test
  void aFileThatIsMissingOrNotUtf8IsNamed() throws IOException {
    assertThat(lsms("solve", "@" + folder.resolve("tuesday"))).isEqualTo(2);
    assertThat(err).contains("tuesday: cannot be read");
    assertThat(
            lsms("solve", "@" + Files.write(folder.resolve("old"), new byte[] {'a', (byte) 0xfc})))
        .isEqualTo(2);
    assertThat(err).contains("is not UTF-8");
  }

  @Test
  void aLetterOutsideTheCodePageIsRefusedBeforeItBecomesAWildcard() {
    assertThatThrownBy(() -> Main.requireCodePage("solve --demand sipari\u015f.csv", "Cp1252"))
        .hasMessageContainingAll("sipari\u015f.csv", "@FILE");
    assertThatCode(() -> Main.requireCodePage("solve --demand sipari\u015f.csv", "Cp1254"))
        .doesNotThrowAnyException();
  }

  @Test
  void controlCharactersInNamesReachNeitherThePageNorTheTerminal() throws IOException {
    Path file =
        table(
            "plant.json",
            plant
                .replace(
                    "\"name\": \"Bolt\"", "\"demand\": [1], \"name\": \"B\\u001b[2J\\u202eolt\"")
                .replace("\"name\": \"Nut\"", "\"demand\": [1], \"name\": \"Nut\""));
    assertThat(lsms("solve", file, "--out", folder.resolve("plan.html"))).as(err).isZero();
    assertThat(out + Files.readString(folder.resolve("plan.html")))
        .contains("[2J")
        .doesNotContain("\u001b", "\u202e");
  }
}
