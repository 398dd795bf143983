/**
 * What shops' programs and people call each kind of column, the likeliest name first. The names are those of Shopify,
 * WooCommerce, Square, Lightspeed, Loyverse and Odoo, and the everyday words of a few languages.
 */
const NAMES = {
  name: `name, product name, item name, title, product title, item, product, article, dish, display name, full name,
    artikelname, produktname, bezeichnung, artikelbezeichnung, artikel, produkt, titel, nom, nom du produit,
    nom de l'article, désignation, libellé, produit, titre, nombre, nombre del producto, nombre del artículo, producto,
    artículo, título, nome, nome do produto, nome prodotto, produto, prodotto, articolo, naam, productnaam, namn, navn,
    nimi, nazwa, název, név, megnevezés, denumire, ürün adı, ürün, όνομα, προϊόν, название, наименование, товар, имя, назва,
    الاسم, اسم المنتج, שם, שם מוצר, नाम, ชื่อ, ชื่อสินค้า, tên, tên sản phẩm, nama, nama produk, 商品名, 品名, 名前, 商品名称, 名称,
    商品名稱, 名稱, 상품명, 품명, 이름, description, item description, omschrijving, descripción, descrição, descrizione`,
  price: `price, variant price, regular price, retail price, sales price, selling price, list price, lst price,
    public price, default price, price incl vat, price tax included, unit price, sale price,
    preis, regulärer preis, verkaufspreis, vk, vk preis, vk brutto, bruttopreis, prix, tarif régulier, prix de vente, prix ttc, tarif,
    precio, precio normal, precio de venta, pvp, preço, preço de venda, prezzo, prezzo di listino, prezzo di vendita,
    prijs, reguliere prijs, verkoopprijs, pris, ordinarie pris, hinta, cena, ár, preț, fiyat, satış fiyatı, τιμή, цена,
    базовая цена, розничная цена, ціна, السعر, מחיר, कीमत, ราคา, giá, giá bán, harga, 価格, 販売価格, 標準価格, 売価, 价格, 售价, 零售价,
    價格, 售價, 가격, 판매가`,
  salePrice: `sale price, special price, angebotspreis, tarif promo, precio rebajado, preço promocional, prezzo in offerta,
    actieprijs, セール価格`,
  formerPrice: 'was, was price, old price, former price, compare at price, variant compare at price, alter preis',
  barcode: `barcode, variant barcode, variant barcodes, gtin, ean, ean13, ean code, upc, upc code, upca, gtin14, jan, isbn,
    strichcode, code barres, code barre, code à barres, código de barras, codice a barre, streepjescode, streckkod,
    stregkode, strekkode, viivakoodi, kod kreskowy, čárový kód, vonalkód, cod de bare, barkod, штрихкод, الباركود, ברקוד,
    บาร์โค้ด, mã vạch, バーコード, janコード, 条码, 条形码, 條碼, 바코드`,
  sku: `sku, variant sku, custom sku, internal reference, default code, item code, product code, item number,
    article number, part number, plu, reference, code, artikelnummer, art nr, interne referenz, ugs, référence,
    référence interne, referencia, referencia interna, código, codice, артикул, 商品コード, 品番, 货号, 상품코드`,
  /** A shop program's own column for what tells one variant from another. */
  variation: `variation name, variant title, variant values, attribute values, variantenwerte, valeurs de variante,
    valores de variante, nom de la variante, nombre de la variante, バリエーション名`,
  variant: 'variant, variation, variante, option',
  /** These together describe a variant, in a sheet that has no column for that. */
  trait: 'size, colour, color, größe, farbe, taille, couleur, talla, サイズ',
  /** Rows with the same value here are variants of one product, and only the first may have its name. */
  handle: 'handle, url handle, handle id, product handle, product id',
  parent: 'parent, übergeordnetes produkt, superior, genitore, ascendente, hoofd, 親',
  id: 'id',
  type: 'type, typ, tipo, タイプ',
  brand: 'brand, vendor, brand name, brands, manufacturer, marke, marque, marca',
  /** Plainly the number of labels. */
  labels:
    'copies, labels, number of labels, label count, label quantity, etiketten, anzahl etiketten, exemplaires, copias, 枚数',
  /** The number of labels in a sheet that was made for printing, and the stock in a shop's export. */
  quantity: 'quantity, qty',
  ingredients: 'ingredients, zutaten, ingrédients, ingredientes, ingredienti, ingrediënten, 原材料',
  allergens: 'allergens, allergen, contains, allergene, allergènes, alérgenos, allergeni, allergenen',
  days: 'days, shelf life, shelf life days, days to use, tage, haltbarkeit, jours, días',
  batch: 'batch, lot, batch number, lot number, lot serial number, charge, lote, lotto',
  bestBefore: 'best before, best before date, expiry, expiry date, expiration date, mhd, ddm',
  percent: 'percent, percent off, discount, markdown, rabatt, remise, descuento',
  unit: 'unit, unit of measure, uom, einheit, unité, unidad',
  street: 'street, address, address 1, street address, address line 1, shipping street, straße, adresse, dirección',
  postcode: 'postcode, postal code, zip, zip code, shipping zip, plz, postleitzahl, code postal, código postal',
  city: 'city, town, shipping city, ort, stadt, ville, ciudad',
  country: 'country, shipping country, land, pays, país',
} as const;

export type Role = keyof typeof NAMES;

/** Such as "Option1 Value", "Attribute 2 value(s)", "Option Value 1" or "variant_option_one_value". */
const OPTION_VALUE =
  /^(variant)?(option|attribute?|atributo|attributo)(\d|one|two|three)(value|wert|valor)|^optionvalue\d$|^(valeurs?|valor(es)?)del?l?att?ribut[o]?\d/;
/** WooCommerce's "GTIN, UPC, EAN, or ISBN", in any language. */
const LIST_OF_CODES = /^gtinupcean/;
/** A shop's name, a currency or a unit after the column's own name. */
const BRACKETS = /\s*[[(（][^\])）]*[\])）]\s*/g;
const OTHER_AMOUNT = /[[(（][^\])）]*(cost|net|excl|ex\b|buy|ek|ht)\b/i;

const ranks = new Map<Role, readonly string[]>();

/** A name without its case, accents on Latin letters, spaces and punctuation. */
export function keyOf(name: string): string {
  const letters = name
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '');
  return letters || name;
}

/** Lower is likelier. Nothing if the header is no name for that kind of column. */
export function rankOf(header: string, role: Role): number | undefined {
  const names = ranks.get(role) ?? NAMES[role].split(',').map(keyOf);
  ranks.set(role, names);
  const key = keyOf(header);
  if (role === 'barcode' && LIST_OF_CODES.test(key)) return 0;
  if (names.includes(key)) return 2 * names.indexOf(key);
  const bare = OTHER_AMOUNT.test(header) ? -1 : names.indexOf(keyOf(header.replace(BRACKETS, ' ')));
  return bare < 0 ? undefined : 2 * bare + 1;
}

export function isOptionValue(header: string): boolean {
  return OPTION_VALUE.test(keyOf(header));
}

const FIELD_ROLES: readonly Role[] = [
  ...(['salePrice', 'formerPrice', 'name', 'price', 'barcode', 'sku', 'variant', 'brand'] as const),
  ...(['ingredients', 'allergens', 'days', 'batch', 'bestBefore', 'percent', 'unit'] as const),
  ...(['street', 'postcode', 'city', 'country'] as const),
];
/** As a column's name these are the best that a sheet has. As a field's name they mean something else. */
const NO_FIELD_ROLE =
  /^(description|itemdescription|descripcion|descricao|descrizione|omschrijving|unitprice|code|reference)$/;

/** What a template's field holds, by its name. */
export function roleOf(field: string): Role | undefined {
  return NO_FIELD_ROLE.test(keyOf(field)) ? undefined : FIELD_ROLES.find((role) => rankOf(field, role) !== undefined);
}
