package io.github.lsms.app.names;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  @ParameterizedTest
  @CsvSource({
    "abcde, abcde",
    "abcdef, abcd~",
    "abce\u0301fg, abce\u0301~",
    "a\uD83D\uDC69\u200D\uD83D\uDD27bcd, a\uD83D\uDC69\u200D\uD83D\uDD27b~",
    "abc\uD83C\uDDF9\uD83C\uDDF7d, abc~",
    "\uD842\uDFB7\u91CE\u5BB6, \uD842\uDFB7\u91CE~"
  })
  void aNameIsCutOnlyBetweenCharacters(String name, String shown) {
    assertThat(Spelling.shortened(name, 5, "~")).isEqualTo(shown);
  }
}
