import { type ReserveSurface, reserveIf, type WhatIf } from "@barwert/core";
import { expose } from "comlink";

const answerer = { reserveIf: (surface: ReserveSurface, whatIf: WhatIf) => reserveIf(surface, whatIf) };
export type Answerer = typeof answerer;

expose(answerer);
