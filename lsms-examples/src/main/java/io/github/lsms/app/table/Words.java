package io.github.lsms.app.table;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.spreadsheet.Cell;
import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What headings say, in the languages that planners most often write them in. A word that is
 * missing here leaves the choice to what the columns hold.
 */
public enum Words {
  PRODUCT(
      "product products item items sku article material part name produkt artikel produit producto prodotto produto urun"),
  PERIOD(
      "period periods week wk day date month quarter due bucket periode periodo woche kw tag datum monat"
          + " termin liefertermin lieferdatum semaine jour mois semana fecha dia mes settimana giorno mese data tarih tarihi hafta donem gun ay"),
  /** The date by which a customer wants the goods. */
  DUE(
      "due delivery deliver required requested need needed wanted deadline termin liefertermin lieferdatum liefer wunsch fallig falligkeit"
          + " livraison echeance entrega consegna scadenza levering lever teslim"),
  SHIPPING(
      "ship shipping shipment dispatch promised confirmed versand expedition envio spedizione sevk"),
  /** When something happened to the record, which is never when it is due. */
  STAMP(
      "created creation modified updated changed entered exported printed paid erstellt erfasst geandert"),
  ORDER(
      "order orders ordered open outstanding offen offene bestell bestellt auftrag auftrags commande commandee pedido pedida ordine ordinata siparis"),
  QUANTITY(
      "quantity qty demand menge bedarf quantite demande cantidad demanda quantita quantidade aantal miktar miktari talep"),
  PIECES("units pcs pieces forecast anzahl stuck adet"),
  /** These may be a quantity, or money or a measure. */
  VAGUE("amount value volume count"),
  MONEY(
      "price prices cost costs rate revenue sales profit margin discount tax vat freight msrp net gross subtotal eur usd gbp chf"
          + " preis kosten betrag umsatz wert rabatt prix cout montant precio importe prezzo importo preco valor prijs bedrag fiyat tutar"),
  /** A quantity that is no demand. */
  HELD(
      "stock hand inventory available reserved shipped delivered invoiced cancelled canceled returned received"
          + " min max minimum maximum per bestand lager geliefert stok"),
  IDENTIFIER("no nr num number id code line pos position zip postcode phone account nummer numero"),
  /** What an order is called in the heading of its number. */
  DOCUMENT(
      "order so po document doc reference ref auftrag auftrags beleg verkaufsbeleg kundenauftrag commande pedido ordine siparis"),
  NUMBER("no nr num number id name sales customer nummer numero"),
  UNIT("unit units uom um measure base einheit mengeneinheit me unite unidad unita eenheid birim"),
  START(
      "start starts starting begin beginning from since von ab beginn anfang debut inicio desde inizio van fra alku alkaa baslangic"),
  END("end ends ending to until till bis ende fin hasta fine tot loppu bitis"),
  HOUR("hour hours hr he stunde heure hora ora uur saat tunti timme godzina hodina"),
  /** A part of a day that a market numbers. */
  SLOT("period periodo periode slot interval sp isp mtu ptu quarter block"),
  STOCK(
      "stock stocks hand onhand inventory unrestricted bestand lagerbestand existencias giacenza voorraad stok"),
  ARRIVAL(
      "receipt receipts expected arrival eta scheduled incoming purchase purchases zugang zugange wareneingang reception"),
  PLACE("location warehouse plant site bin hall store batch lot sloc lagerort werk charge"),
  DAY(
      "day days weekday weekdays date dates tag tage wochentag datum jour dia fecha giorno dag gun tarih"),
  SHIFT("shift time at schicht zeit uhrzeit"),
  MACHINE(
      "machine machines line resource work center centre workcenter workstation maschine arbeitsplatz maquina macchina makine"),
  CUSTOMER("customer customers client kunde cliente klant musteri"),
  LINE("line lines"),
  /** The heading of a text for people. */
  NAME(
      "name description text note notes comment comments remark remarks bezeichnung beschreibung designation descripcion descrizione aciklama"),
  /** The part of an order that is still to come or to go. */
  OPEN(
      "outstanding open remaining remain balance backorder backordered pending unshipped undelivered still offen offene rest restmenge reste restant pendiente residua kalan"),
  /** The part that has come or gone. */
  DONE(
      "received delivered shipped fulfilled dispatched geliefert gelieferte livree recue entregada recibida"),
  /** What lies there at the end of a report of movements. */
  BALANCE("balance bal closing ending endbestand saldo solde"),
  /** A date that belongs to a batch, and not to the day on which the stock was counted. */
  AGE(
      "expiry expiration expires exp best before shelf bbd sled mhd verfall receipt received last production manufactured mfg"),
  PRIORITY("priority prio prioritat prioritaet priorite prioridad priorita prioriteit oncelik"),
  FILLER("of in by on the de du des di da each sold kg t m l"),
  YEAR("year jahr annee ano anno jaar yil"),
  MONTH("month monat mois mes mese ay"),
  WEEK("w wk week kw cw woche semaine semana settimana hafta"),
  STATUS(
      "status statut estado stato estatus durum durumu stav tila stage situacao zustand etat"
          + " \u0441\u0442\u0430\u0442\u0443\u0441 \u72b6\u6001 \u72b6\u614b"),
  TOTAL(
      "total totals subtotal sum summe gesamt gesamtergebnis totale totaal somme suma toplam razem \u0438\u0442\u043e\u0433\u043e \u03c3");

  private static final Pattern MARKS = Pattern.compile("\\p{M}");
  private static final Pattern HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
  static final Pattern NOT_WORD = Pattern.compile("[^\\p{L}\\p{N}]+");

  /** A word this long is recognised inside a compound whose other part is unknown. */
  private static final int LONG = 5;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<String> known;

  Words(String known) {
    this.known = Set.of(known.split(" "));
  }

  /**
   * A text's words without case and accents. Joined ones, as in ORDERDATE and ShipBy, are taken
   * apart.
   */
  public static List<String> of(String text) {
    String plain =
        MARKS
            .matcher(
                Normalizer.normalize(
                    Names.fold(HUMP.matcher(text).replaceAll(" ")), Normalizer.Form.NFD))
            .replaceAll("");
    return NOT_WORD
        .splitAsStream(plain)
        .filter(word -> !word.isEmpty())
        .flatMap(word -> parts(word).stream())
        .toList();
  }

  private static List<String> parts(String word) {
    for (int cut = 3; cut <= word.length() - 2 && word.length() < 40 && !isKnown(word); cut++) {
      String first = word.substring(0, cut);
      String last = word.substring(cut);
      if (isKnown(first) && (isKnown(last) || (cut >= LONG && last.length() >= LONG - 1))) {
        return Stream.concat(Stream.of(first), parts(last).stream()).toList();
      } else if (isKnown(last) && last.length() >= LONG) {
        return List.of(first, last);
      }
    }
    return List.of(word);
  }

  private static boolean isKnown(String word) {
    return Stream.of(values()).anyMatch(words -> words.has(word));
  }

  public boolean has(String word) {
    return known.contains(word);
  }

  /** Whether a heading has one of these words in it. */
  public boolean in(Cell cell) {
    return of(cell.text()).stream().anyMatch(this::has);
  }

  /** Whether a heading has one of these words and no number: "Week" but not "Week 3". */
  public boolean heads(Cell cell) {
    return cell.text().chars().noneMatch(Character::isDigit) && in(cell);
  }

  /** Whether a heading has one of these words, and none beside them but the allowed ones. */
  public boolean isAllOf(Cell cell, Words... allowed) {
    return in(cell)
        && of(cell.text()).stream()
            .allMatch(
                word ->
                    has(word)
                        || FILLER.has(word)
                        || Stream.of(allowed).anyMatch(words -> words.has(word)));
  }
}
