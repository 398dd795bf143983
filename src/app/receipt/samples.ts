import type { Draft } from './draft.ts';
import logo from './sample-logo.png?inline';

export const SAMPLES = {
  Café: {
    logo,
    text: `<center><large><bold>Harbour Café
<center>12 Quay Street · Open daily 7–18
<rule>
Order 1042<right>Table 6
<rule>
2 × Flat white<right>7.60
1 × Almond croissant<right>3.90
1 × Sourdough toast<right>5.50
<rule>
<large><bold>Total<right>€17.00
Includes 10% VAT<right>1.55

<center>Thank you, and see you soon!
`,
    symbology: 'code128',
    barcodeData: 'HC-1042',
  },
  Kitchen: {
    text: `<center><large><reverse> TABLE 6 <normal>
Order 1042<right>2 guests
<rule>
<tall><bold>1  Sourdough toast
   <underline>No butter
<tall><bold>1  Almond croissant
   Warmed
<rule>
<center><bold>ALLERGY: SESAME
`,
  },
  Queue: {
    text: `<center>Your number
<center><ESC|3hC><ESC|3vC><bold>A 27
<center>Scan to follow the queue
`,
    symbology: 'qr',
    barcodeData: 'https://example.com/queue/A27',
  },
  Styles: {
    text: `<bold>Bold<normal>, <italic>italic<normal>, <underline>underlined<normal>, <reverse>reversed
<wide>Wide<normal> <tall>Tall<normal> <large>Large
Left<center>Centre<right>Right
<rule>
Any OPOS escape works:
<ESC|5hC><ESC|4vC>Huge
<ESC|3fT>Another typeface<ESC|0fT>
`,
  },
  Languages: {
    text: `<center><large>Thank you
<rule>
Japanese<right>ありがとうございます
Chinese<right>谢谢惠顾
Korean<right>감사합니다
Thai<right>ขอบคุณ
Arabic<right>شكرا لكم
Hebrew<right>תודה רבה
Greek<right>Ευχαριστούμε
Ukrainian<right>Дякуємо
`,
  },
} as const satisfies Record<string, Draft>;
