module.exports = {
  root: true,
  env: { browser: true, es6: true },
  parserOptions: { ecmaVersion: 2019, ecmaFeatures: { impliedStrict: true } },
  extends: "eslint:recommended",
  rules: {
    // The scripts of a page share one scope, which only tsc sees whole.
    "no-undef": "off",
    "no-unused-vars": ["error", { vars: "local", argsIgnorePattern: "^_" }],
    "no-shadow": "error",
    "no-var": "error",
    "prefer-const": "error",
    eqeqeq: "error",
    semi: "error",
    quotes: ["error", "double"],
    indent: ["error", 2],
    "max-len": ["error", 120],
    "max-lines-per-function": ["error", 50],
    // Users' text must stay text.
    "no-eval": "error",
    "no-restricted-properties": ["error", { property: "innerHTML" }, { property: "outerHTML" },
      { property: "insertAdjacentHTML" }, { object: "document", property: "write" }],
  },
};
