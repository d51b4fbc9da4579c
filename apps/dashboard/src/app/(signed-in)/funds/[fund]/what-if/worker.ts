import { provisionsIf, type ReserveSurface, reserveIf, type WhatIf } from "@barwert/core";
import { expose } from "comlink";

const answerer = {
  answer: (surface: ReserveSurface, whatIf: WhatIf) => ({
    reserve: reserveIf(surface, whatIf),
    provisions: provisionsIf(surface, whatIf),
  }),
};
export type Answerer = typeof answerer;

expose(answerer);
