#!/usr/bin/env node
// The `crack` executable. It is built as CommonJS, which Node starts faster.

import { launch } from "./launcher.js";

void launch(__dirname, require)
  .main(process.argv.slice(2))
  .then((status) => process.exit(status));
