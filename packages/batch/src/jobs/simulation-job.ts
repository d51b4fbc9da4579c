import { type Assumptions, type Members, type RunBlock, Simulation } from "@barwert/core";
import type { Job } from "./job.ts";

export interface SimulationSetup {
  readonly members: Members;
  readonly assumptions: Assumptions;
  readonly seed: number;
}

export const simulationJob: Job<SimulationSetup, RunBlock, Float64Array> = ({ members, assumptions, seed }) => {
  const simulation = new Simulation(members, assumptions);
  return (block) => simulation.draw(seed, block);
};
