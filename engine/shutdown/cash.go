package shutdown

import (
	"context"
	"math"
)

// onCash returns the same line without the residual charge.
func (l *Line) onCash() *Line {
	cash := l.WithDowntimeCost(l.study.DowntimeCost)
	cash.study.Policy.Residual = false
	return cash
}

// solveOnCash finds the optimum without the residual charge. A part that is renewed early is paid for by buying
// parts more often, so that charge counts its price twice. A long grouped line is searched only near its optimum.
func (r *Result) solveOnCash(ctx context.Context) (*Result, error) {
	line := r.Line.onCash()
	line.study.Policy.Interval = 0
	line.study.Policy.RunToFailure = false
	if len(line.parts) > shortLine && r.Optimum.multiples != nil {
		return line.solve(ctx, r)
	}
	return line.solve(ctx, nil)
}

// cashLoss is the share of its cash cost that the optimum on cash saves against the optimum with the residual.
func (s *Solution) cashLoss() float64 {
	if s.cash == nil {
		return 0
	}
	kept := s.Solved.Optimum.Total() - s.Solved.Optimum.Residual
	loss := 1 - s.cash.Total()/kept
	if math.IsNaN(loss) {
		return 0
	}
	return loss
}
