// The part of Plotly that the pages call. It is loaded as a plain script, before the modules.
declare const Plotly: {
  react(node: Element, traces: object[], layout: object, config: object): void;
  purge(node: Element): void;
};
