package io.github.lsms.app.prices;

import io.github.lsms.app.names.Names;
import java.text.Normalizer;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a price is counted in: a currency or its hundredth, for each kWh or MWh. */
record PriceUnit(boolean hundredths, boolean perMWh) {
  /** What stands before "per kWh" or its like, and the prefix. */
  private static final Pattern PER =
      Pattern.compile(
          "(?i)(.*?)(?:[/_]|(?<!\\p{L})(?:per|pro|par|por|je)[ _-]|(?<=\\p{Ll})Per)\\s*([mk])wh(?:r|e|our)?(?!\\p{L}).*");

  private static final Pattern TOKEN = Pattern.compile("\\p{Sc}|\\p{L}+|\\d+");

  private static final Set<String> HUNDREDTHS =
      words(
          "c ct cts cent cents centime centimes centimos centesimi eurocent eurocents usc \u00a2 snt sentti senti p pence gbx \u00f8re ore gr grosz rp rappen kurus paise");
  private static final Set<String> CURRENCIES =
      words(
          "euro euros dollar dollars pound pounds kr dkr nkr skr z\u0142 tl ft lei kc rs fr r \u5186 \u5143 \uc6d0 \u0440\u0443\u0431 \u0433\u0440\u043d \u043b\u0432");

  /** After these, the unit is taken to be the plant's own currency. */
  private static final Pattern PRICE =
      Pattern.compile(
          "\\p{L}*(?:prices?|preis|prijs|pris|hinta)|costs?|kosten|rate|tariff?|prix|precio|prezzo|preco|fiyat|cena|spot|energy|electricity");

  private static Set<String> words(String spaced) {
    return Set.of(spaced.split(" "));
  }

  /** Whether a text means to give a price's unit, be it known or not. */
  static boolean isIn(String text) {
    return PER.matcher(Names.fold(text)).matches() || PER.matcher(text).matches();
  }

  /** Nothing unless the unit is known for certain. */
  static Optional<PriceUnit> of(String text) {
    Matcher per =
        PER.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC).replaceAll("\\s", " "));
    if (!per.matches()) {
      return Optional.empty();
    }
    List<String> before = TOKEN.matcher(per.group(1)).results().map(MatchResult::group).toList();
    List<String> near = before.subList(Math.max(0, before.size() - 2), before.size());
    String last = near.isEmpty() ? "" : near.get(near.size() - 1);
    // As in "c€", "ct EUR" and "Cent (€)"; but "Zone C (EUR/MWh)" has none.
    boolean hundredths =
        isHundredth(last)
            || (near.size() == 2
                && isHundredth(near.get(0))
                && (near.get(0).length() > 1
                    || per.group(1).contains(near.get(0) + last)
                    || per.group(1).contains("c " + last)))
            || before.stream().anyMatch(word -> word.matches("(?i)cents?|pence"));
    boolean scaled =
        near.size() == 2
            && near.get(0).matches("(?i)[kmt]|0+|10+")
            && per.group(1)
                .matches("(?:.*[ (\\[])?" + near.get(0) + " ?" + Pattern.quote(last) + " ?");
    return hundredths
            || (!scaled
                && (last.isEmpty() || isCurrency(last) || PRICE.matcher(plain(last)).matches()))
        ? Optional.of(new PriceUnit(hundredths, per.group(2).equalsIgnoreCase("m")))
        : Optional.empty();
  }

  private static String plain(String word) {
    return Normalizer.normalize(Names.fold(word), Normalizer.Form.NFD).replaceAll("\\p{Mn}", "");
  }

  private static boolean isHundredth(String word) {
    return word.equals("GBp")
        || word.matches("(?i)c(?:eur|usd)|(?:eur|usd)c(?:t|ent)?")
        || HUNDREDTHS.contains(plain(word));
  }

  private static boolean isCurrency(String word) {
    return word.matches("\\p{Sc}")
        || CURRENCIES.contains(plain(word))
        || CURRENCIES.contains(word)
        || Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .anyMatch(
                code ->
                    code.equalsIgnoreCase(word)
                        || (word.endsWith(code) && word.matches(".*\\p{Ll}\\p{Lu}{3}")));
  }

  double perKWh(double price) {
    return price / (hundredths ? 100 : 1) / (perMWh ? 1000 : 1);
  }

  @Override
  public String toString() {
    return (hundredths ? "hundredths per " : "per ") + (perMWh ? "MWh" : "kWh");
  }
}
