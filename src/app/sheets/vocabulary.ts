/* eslint-disable messages/no-bare-words -- These are words to recognise in a file. Nobody is shown them. */

/**
 * What shops' programs and people call each kind of column, the likeliest name first. Case, accents, spaces and
 * punctuation do not count.
 */
export const NAMES = {
  name: `name, product name, item name, title, product title, item, product, article, dish, display name, full name,
    artikelname, produktname, bezeichnung, artikelbezeichnung, artikeltext, artikeltext 1, artikel, produkt, titel, nom, nom du produit,
    nom de l'article, désignation, libellé, produit, titre, nombre, nombre del producto, nombre del artículo, producto,
    artículo, título, nome, nome do produto, nome prodotto, produto, prodotto, articolo, titolo, naam, productnaam, namn, navn,
    nimi, nazwa, název, név, megnevezés, denumire, ürün adı, ürün, όνομα, προϊόν, название, наименование, товар, имя, назва,
    الاسم, اسم المنتج, اسم الصنف, שם, שם מוצר, नाम, ชื่อ, ชื่อสินค้า, tên, tên sản phẩm, nama, nama produk, nama barang, 商品名, 品名, 名前, 商品名称, 名称,
    商品名稱, 名稱, 상품명, 품명, 이름`,
  /** This is the product's name in a sheet that has no other. */
  description: 'description, item description, beschreibung, omschrijving, descripción, descrição, descrizione',
  price: `price, variant price, regular price, retail price, sales price, selling price, list price, lst price,
    public price, default price, price incl vat, price tax included, unit price, sale price,
    preis, regulärer preis, verkaufspreis, vk, vk preis, vk brutto, bruttopreis, prix, tarif régulier, prix de vente, prix ttc, pv ttc, tarif,
    precio, precio normal, precio de venta, pvp, preço, preço de venda, prezzo, prezzo di listino, prezzo di vendita,
    prijs, reguliere prijs, verkoopprijs, pris, ordinarie pris, hinta, cena, ár, preț, fiyat, satış fiyatı, τιμή, цена,
    базовая цена, розничная цена, ціна, السعر, سعر البيع, מחיר, कीमत, ราคา, giá, giá bán, harga, harga jual, 価格, 販売価格, 標準価格, 売価, 价格, 售价, 零售价,
    價格, 售價, 가격, 판매가`,
  salePrice: `sale price, special price, angebotspreis, tarif promo, precio rebajado, preço promocional, prezzo in offerta,
    actieprijs, セール価格`,
  formerPrice: 'was, was price, old price, former price, compare at price, variant compare at price, alter preis',
  /** What a variant costs more than its product. */
  surcharge: 'surcharge, price extra, extra price, price difference, aufpreis, supplément, recargo',
  currency: 'currency, currency code, price currency, währung, devise, moneda, moeda, valuta, валюта, 通貨, 货币, 통화',
  barcode: `barcode, variant barcode, variant barcodes, gtin, ean, ean13, ean code, upc, upc code, upca, gtin14, jan, isbn,
    strichcode, code barres, code barre, code à barres, código de barras, codice a barre, streepjescode, streckkod,
    stregkode, strekkode, viivakoodi, kod kreskowy, čárový kód, vonalkód, cod de bare, barkod, штрихкод, الباركود, ברקוד,
    บาร์โค้ด, mã vạch, バーコード, janコード, 条码, 条形码, 條碼, 바코드`,
  sku: `sku, variant sku, custom sku, internal reference, default code, item code, product code, item number,
    article number, part number, plu, reference, code, artikelnummer, art nr, interne referenz, ugs, référence,
    référence interne, referencia, referencia interna, código, codice, артикул, 商品コード, 品番, 货号, 상품코드`,
  /** A shop program's own column for what tells one variant from another. */
  variation: `variation name, variant title, variant name, variant values, attribute values, variantenwerte,
    valeurs de variante, valores de variante, nom de la variante, nombre de la variante, バリエーション名`,
  variant: 'variant, variation, variante, option',
  /** A size and a colour together describe a variant, in a sheet that has no column for that. */
  garmentSize: 'size, größe, taille, talla, サイズ',
  colour: 'colour, color, farbe, couleur',
  /** Rows with the same value here are variants of one product, and only the first may have its name. */
  handle: 'handle, url handle, handle id, product handle, product id',
  parent: 'parent, parent sku, übergeordnetes produkt, superior, genitore, ascendente, hoofd, 親',
  id: 'id',
  brand: 'brand, vendor, brand name, brands, manufacturer, marke, marque, marca',
  /** Plainly the number of labels, if it holds numbers. */
  labels:
    'copies, labels, number of labels, label count, label quantity, etiketten, anzahl etiketten, exemplaires, copias, 枚数',
  /** The number of labels in a sheet that was made for printing, and the stock in a shop's export. */
  quantity: 'quantity, qty',
  ingredients: `ingredients, ingredients text, zutaten, ingrédients, ingredientes, ingredienti, ingrediënten, 原材料, 原材料名`,
  allergens: 'allergens, allergen, contains, allergene, allergènes, alérgenos, allergeni, allergenen, アレルゲン',
  days: 'days, shelf life, shelf life days, days to use, tage, haltbarkeit, jours, días',
  batch: 'batch, lot, batch number, lot number, lot serial number, charge, lote, lotto',
  bestBefore: 'best before, best before date, expiry, expiry date, expiration date, mhd, ddm',
  percent: 'percent, percent off, discount, markdown, rabatt, remise, descuento',
  size: 'size, pack size, net weight, net content, inhalt, nettoinhalt, füllmenge, contenance, contenido neto, 内容量',
  unit: 'unit, unit of measure, uom, einheit, unité, unidad',

  order: `order, order id, order number, order no, order reference, sales record number, increment id, bestellnummer,
    bestellung, auftragsnummer, commande, numéro de commande, pedido, número de pedido, ordine, numero ordine,
    ordernummer, 注文番号, 注文id, 受注番号, 订单号, 订单编号, 주문번호, номер заказа`,
  addressee: `recipient, recipient name, addressee, ship to, deliver to, consignee, name, full name, contact name,
    customer name, contact, customer, empfänger, kunde, destinataire, nom complet, nom, client, destinatario, nombre completo,
    nombre, cliente, nome completo, nome, naam, namn, navn, получатель, фио, 宛名, 氏名, 名前, お名前, 姓名, 收件人, 收货人, 수취인, 이름`,
  firstName: 'first name, given name, forename, vorname, prénom, voornaam, förnamn, fornavn, imię, jméno, 名',
  lastName: `last name, surname, family name, nachname, nom de famille, apellido, apellidos, cognome, sobrenome, achternaam,
    efternamn, efternavn, nazwisko, příjmení, 姓, 氏`,
  company: `company, company name, organisation, organization, firma, firmenname, société, entreprise, empresa, azienda,
    bedrijf, bedrijfsnaam, 会社名`,
  street: `street, street 1, street address, address 1, address line 1, address 1 2, address, straße, straße und hausnummer,
    adresse, adresse 1, anschrift, rue, dirección, dirección 1, calle, endereço, rua, indirizzo, via, straat, adres,
    ulica, ulice, адрес, 住所, 住所1, 地址, 주소`,
  houseNumber: 'house number, house no, street number, hausnummer, hausnr, huisnummer, numero civico',
  street2: `street 2, address 2, address line 2, apartment, adresszusatz, adresse 2, complément d'adresse, dirección 2,
    complemento, 住所2`,
  street3: 'street 3, address 3, address line 3, adresse 3, 住所3',
  number: 'number, no, nr, nummer, numéro, número, n°',
  postcode: `postcode, postal code, zip, zip code, plz, postleitzahl, code postal, código postal, cp, cep, cap, postnummer,
    kod pocztowy, psč, индекс, 郵便番号, 邮编, 우편번호`,
  city: `city, town, suburb, ort, stadt, ville, ciudad, población, localidad, cidade, città, plaats, woonplaats, miasto,
    město, город, 市区町村, 城市`,
  state: `state, province, state province, state code, province code, county, region, bundesland, provincia, estado, uf,
    都道府県, 省`,
  country: 'country, country name, country code, country id, land, pays, país, paese, kraj, страна, 国',
} as const;

/** Words that say something of a column wherever they stand in its header. A `*` lets a word be part of a longer one. */
export const WORDS = {
  /** These add nothing to the name of a column. So "Item price incl. VAT" is as good as "Price". */
  filler: `product, products, item, article, artikel, produkt, produit, producto, produto, prodotto, articolo, artículo,
    товара, of, the, du, del, do, da, di, en, de, fr, es, it, nl, pt, ja, us, gb, eur, euro, usd, gbp, chf, jpy,
    incl vat, inc vat, incl tax, tax incl, tax included, including tax, gross, brutto, inkl mwst, ttc, con iva, 税込`,
  name: `*name, title, titel, *bezeichnung, nom, libellé, désignation, nombre, nome, *naam, *namn, *navn, nazwa, název,
    название, наименование, description, desc, 商品名, 名称, 상품명`,
  /** A header with one of these words names something other than the product. */
  otherName: `option*, attribut*, categor*, kategor*, brand, vendor, supplier, manufacturer, hersteller*, lieferant*, seo,
    meta, file*, image*, tag*, user*, customer, shipping, billing, store, shop, group, type, tax, url, unit, location, カテゴリ`,
  price: `*price*, *preis*, prix, tarif, precio, preço, prezzo, *prijs*, *pris, hinta, cena, ár, preț, fiyat*, τιμή, цена,
    ціна, *سعر, מחיר, ราคา, giá, harga, vk, pvp, mrp, ttc, listino, 上代, 価格, 単価, 售价, 价格, 单价, 價格, 售價, 가격, 판매가`,
  /** With one of these, a price is what the shop pays, the price of a kilo, or no amount of money at all. */
  otherPrice: `cost*, purchas*, buy*, wholesale, supplier, supply, vendor, standard price, einkauf*, ek, achat, revient,
    compra, coste, costo, custo, acquisto, inkoop*, inköp*, zakupu, nákupní, закуп*, alış, beli, *شراء, 原価, 仕入, 进价, 成本, 공급가,
    per kg, per kilo, per l, per litre, per liter, per 100, per lb, per oz, kg, kilo*, grundpreis*, measure, ratio,
    id, code, type, date, from, to, currency, min, minimum, max, maximum, qty, quantity, margin, shipping, total, extra,
    group, rule, visible, show, display, view, updated`,
  /** In most countries a label must show the price with tax, so a person confirms one of these. */
  netPrice: 'net, netto*, excl, excluded, excluding, ex, exkl, ht, sin iva, 税抜',
  /** A price to compare with. It is the label's only where the sheet has no other. */
  formerPrice:
    'compare*, was, old, former, original, msrp, rrp, map, suggested, recommended, uvp, streich*, alter, 定価',
  sale: `sale, special, promo*, offer, discount*, reduced, rabatt*, remise, angebot*, aktion*, sonder*, rebaja*, oferta, offerta, actie*,
    aanbieding*, акци*, セール, 特価`,
  /** With no word for a price beside it, one of these names what comes off the price. */
  discount: `discount, *rabatt*, remise, réduction, descuento, desconto, sconto, korting*, rabat, sleva, indirim, скидка,
    *خصم, diskon, 割引, 値引, 折扣, 할인`,
  percentage: 'percent*, pct, rate, *prozent*, *satz, pourcent*, taux, porcent*, persen*, 率',
  amount: 'amount, fixed, *betrag, montant, importe, importo, nominal, 額',
  /** With one of these, a price of 450 is 4.50. */
  cents: 'cents, cent, pence, centimes, centavos, céntimos, rappen',
  start: 'start*, from, begin*, ab, von, début, empieza, inicio, começa, inizio, 開始',
  end: 'end*, to, until, bis, fin, termina, fine, eind*, 終了',
  barcode: '*barcode*, bar code, ean, gtin, upc, isbn, jan',
  type: '*type, typ, tipo, item, タイプ',

  /** Whose address a column is part of. */
  shipping: `shipping, shipment, ship to, ship, post to, deliver to, delivery, recipient, receiver, consignee, liefer*, lieferung,
    versand*, empfänger*, livraison, destinataire, envío, entrega, destinatario, spedizione, verzend*, aflever*, bezorg*,
    dostawy, доставки, получателя, 配送先, 送付先, お届け先, 收货人, 收件人, 收货, 수취인`,
  billing: `billing, bill to, bill, invoice, payment, buyer, rechnungs*, rechnung, käufer*, facturation, facturación,
    fatturazione, factuur*, comprador, 請求先, 注文者, 購入者`,
  /** These add nothing to the name of a part of an address. */
  addressFiller: 'address, adresse, customer, default, de, des, del, do, di',

  /** What a row says that sums up the others. */
  total: `total, totals, grand total, subtotal, sum, summe, gesamt, gesamtsumme, zwischensumme, total général, totale, totaal,
    totalt, summa, suma, razem, celkem, összesen, toplam, итого, всего, الإجمالي, المجموع, jumlah, 合計, 小計, 総計, 合计, 总计, 합계`,
} as const;
