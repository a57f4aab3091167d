package condition

import "math"

// PerPeriod turns a cost of the policy's kind into its equivalent annuity: the even cost of each period that is worth
// as much. With the discount factor γ and a horizon of n periods, that is cost·(1 - γ)/(1 - γⁿ).
func (s *Solution) PerPeriod(cost float64) float64 {
	discount := s.Study.DiscountFactor
	horizon := float64(s.Study.Horizon)
	switch {
	case horizon == 0 && discount == 1: // the long-run average is per period already
		return cost
	case discount == 1:
		return cost / horizon
	case horizon == 0:
		return cost * (1 - discount)
	}
	return cost * (1 - discount) / (1 - math.Pow(discount, horizon))
}
