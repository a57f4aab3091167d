package fit

import (
	"math"
	"math/rand/v2"
	"testing"

	"overhaul/model"
)

// simulatedLog has a Weibull life of shape 3 and scale 1, which each failure renews, and a PM at a fixed interval.
func simulatedLog(rng *rand.Rand, end, interval float64, pmRenews bool, care model.RoutineCare) []WorkLog {
	log := WorkLog{End: end, Work: []Work{{Kind: RenewalWork}}}
	life := func() float64 { return math.Cbrt(rng.ExpFloat64()) }
	failure := life()
	for pm := interval; min(pm, failure) < end; {
		if failure < pm {
			log.Work = append(log.Work, Work{Time: failure, Kind: RepairWork})
			failure += life()
			continue
		}
		log.Work = append(log.Work, Work{Time: pm, Kind: PMWork, Care: care})
		if pmRenews {
			failure = pm + life()
		}
		pm += interval
	}
	return []WorkLog{log}
}

func TestTheFailuresShowWhetherPMsRenew(t *testing.T) {
	const trials = 40
	for name, c := range map[string]struct {
		end, interval float64
		pmRenews      bool
		described     model.RoutineCare
		want          model.RoutineCare
		least         int
	}{
		"care, 20 failures":                 {18, 0.1, false, model.MostCare, model.MostCare, 38},
		"care, 6 failures":                  {6, 0.1, false, model.MostCare, model.MostCare, 24},
		"described care, 2 failures":        {2.5, 0.1, false, model.DescribedCare, model.DescribedCare, 40},
		"care described as a renewal":       {18, 0.1, false, model.AllCare, model.AllCare, 36},
		"renewals, 20 failures":             {45, 0.75, true, model.MostCare, model.NoRoutineCare, 39},
		"renewals, 5 failures":              {11, 0.75, true, model.MostCare, model.NoRoutineCare, 37},
		"renewals that are said to be care": {70, 0.75, true, model.DescribedCare, model.NoRoutineCare, 38},
	} {
		rng := rand.New(rand.NewPCG(3, 4))
		right := 0
		for range trials {
			logs := simulatedLog(rng, c.end, c.interval, c.pmRenews, c.described)
			care, probability, err := WeighCare(t.Context(), logs, nil, "")
			if err == nil && care == c.want && probability >= 0.5 && probability <= 1 {
				right++
			}
		}
		t.Logf("%s: %d of %d", name, right, trials)
		if right < c.least {
			t.Errorf("%s: right in %d of %d", name, right, trials)
		}
	}
}
