// The dashboard's "@/" for dependency-cruiser, which takes aliases in webpack's form.
const { join } = require("node:path");

module.exports = { resolve: { alias: { "@": join(__dirname, "../apps/dashboard/src") } } };
