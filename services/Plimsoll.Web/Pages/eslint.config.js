import js from "@eslint/js";
import globals from "globals";

const MARKUP = "Users' text must stay text. Build elements with element() of common/dom.js.";

export default [
  js.configs.recommended,
  {
    files: ["Assets/**/*.js"],
    languageOptions: { globals: { ...globals.browser, Plotly: "readonly" } },
    rules: {
      curly: "error",
      eqeqeq: "error",
      "max-lines": ["error", 300],
      "no-eval": "error",
      "no-nested-ternary": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-syntax": [
        "error",
        {
          selector: "AssignmentExpression > MemberExpression.left[property.name=/^(inner|outer)HTML$/]",
          message: MARKUP,
        },
        { selector: "MemberExpression[property.name='insertAdjacentHTML']", message: MARKUP },
        {
          selector: "ImportExpression",
          message: "A generated page holds only the modules that are imported statically.",
        },
      ],
    },
  },
];
