import type { Command } from "commander";

export function addBasisCommand(_program: Command): void {}
