import { formatPercent } from "@barwert/core";

/** A covered fund that is short of its target is the usual case, and no warning. */
function toneOf(ratio: number, target = 1): "bad" | "busy" | "good" {
  return ratio < 1 ? "bad" : ratio < target ? "busy" : "good";
}

/** The coverage ratio against 100 % and its target. With no `targetName` it is a small one, without labels. */
export function Gauge({ ratio, target = 1, targetName }: { ratio: number; target?: number; targetName?: string }) {
  const [from, to] = [Math.min(0.8, ratio - 0.05), Math.max(1.3, ratio + 0.03, target + 0.1)];
  const at = (value: number) => `${(100 * (value - from)) / (to - from)}%`;
  return (
    <div className={targetName ? "gauge labelled" : "gauge"} aria-hidden={targetName === undefined}>
      <div className={`fill ${toneOf(ratio, target)}`} style={{ width: at(ratio) }} />
      <span className="mark before" style={{ left: at(1) }}>
        {targetName && <span>100 %</span>}
      </span>
      {target > 1 && (
        <span className="mark" style={{ left: at(target) }}>
          {targetName && <span>{`${targetName} ${formatPercent(target, 1)}`}</span>}
        </span>
      )}
    </div>
  );
}
