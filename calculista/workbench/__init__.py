"""The workbench: a local application in the browser, over the API. docs/workbench.md maps it."""
