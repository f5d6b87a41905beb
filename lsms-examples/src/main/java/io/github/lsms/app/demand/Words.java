package io.github.lsms.app.demand;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.spreadsheet.Cell;
import java.text.Normalizer;
import java.util.Set;
import java.util.regex.Pattern;

/** The headings that tables have, in the languages that planners most often write them in. */
final class Words {
  private static final Pattern MARKS = Pattern.compile("\\p{M}");
  static final Pattern NOT_WORD = Pattern.compile("[^\\p{L}\\p{N}]+");

  static final Words PRODUCT =
      new Words(
          "product products item items sku article material part name produkt artikel produit producto prodotto produto urun");
  static final Words PERIOD =
      new Words(
          "period periods week wk day date month quarter due bucket periode periodo woche kw tag datum monat"
              + " termin liefertermin lieferdatum semaine jour mois semana fecha dia mes settimana giorno mese data tarih hafta donem gun ay");
  static final Words QUANTITY =
      new Words(
          "quantity qty demand menge bedarf quantite demande cantidad demanda quantita quantidade aantal miktar talep");
  static final Words LIKE_QUANTITY =
      new Words("amount units value volume pcs pieces forecast count anzahl stuck adet");
  static final Words YEAR = new Words("year jahr annee ano anno jaar yil");
  static final Words MONTH = new Words("month monat mois mes mese ay");
  static final Words TOTAL =
      new Words(
          "total totals subtotal sum summe gesamt gesamtergebnis totale totaal somme suma toplam razem \u0438\u0442\u043e\u0433\u043e \u03c3");

  private final Set<String> words;

  private Words(String words) {
    this.words = Set.of(words.split(" "));
  }

  /** Whether a heading has one of these words in it. */
  boolean in(Cell cell) {
    String plain =
        MARKS
            .matcher(Normalizer.normalize(Names.fold(cell.text()), Normalizer.Form.NFD))
            .replaceAll("");
    return NOT_WORD.splitAsStream(plain).anyMatch(words::contains);
  }

  /** Whether a heading has one of these words and no number: "Week" but not "Week 3". */
  boolean heads(Cell cell) {
    return cell.text().chars().noneMatch(Character::isDigit) && in(cell);
  }
}
