#!/usr/bin/env node
// The `crack` executable. It is built as CommonJS, which Node starts faster.

import { Launcher } from "./launcher.js";

void new Launcher(`${__dirname}/cli`, require).main(process.argv.slice(2)).then((status) => process.exit(status));
