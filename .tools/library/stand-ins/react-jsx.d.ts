// Added to the end of element.d.ts, so that JSX knows the elements.

type ReactRef<Host> = { current: Host | null } | ((host: Host | null) => void) | null;

/** The properties that a page may set, which are the optional ones. */
type SettableProperties<Host> = {
  [Name in Exclude<keyof Host, keyof HTMLElement> as object extends Pick<Host, Name> ? Name : never]?: Host[Name];
};

/** React 19 attaches these only to an element that it made itself, and not to one that a server rendered. */
type ReactListeners = {
  [Name in keyof SatoEventDetails as `on${Name}`]?: (event: CustomEvent<SatoEventDetails[Name]>) => void;
};

type ReactProperties<Host> = SettableProperties<Host> &
  ReactListeners & {
    ref?: ReactRef<Host>;
    key?: string | number | bigint | null;
    id?: string;
    className?: string;
    style?: object;
    hidden?: boolean;
    slot?: string;
    title?: string;
    lang?: string;
    dir?: string;
  };

// It names none of React's own types, so that a project without React still passes its type check.
declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
      'sato-printer': ReactProperties<SatoPrinter>;
      'sato-preview': ReactProperties<SatoPreview>;
    }
  }
}
