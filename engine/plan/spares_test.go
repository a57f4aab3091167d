package plan

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"overhaul/model/records"
)

func classOf(scenario string, ages ...float64) (assets []*records.Asset) {
	for _, age := range ages {
		a := asset(scenario, age)
		a.Class = "motor"
		assets = append(assets, a)
	}
	return assets
}

func TestAConstantHazardGivesAPoissonStock(t *testing.T) {
	o := Defaults(now)
	o.LeadDays = 365
	for _, c := range []struct{ units, life, within float64 }{{10, 1000, 1e-4}, {3, 30, 2e-3}, {2, 0.5, 3e-3}} {
		spares := planned(t, o, classOf(scenario("age", 1, c.life, 1, 5, ""), make([]float64, int(c.units))...)...).Spares[0]
		poisson := distuv.Poisson{Lambda: c.units * 365 / c.life}
		near(t, "the mean", spares.LeadTimeUse/poisson.Lambda, 1, c.within)
		for _, level := range spares.Levels {
			near(t, fmt.Sprint("running out of ", level.Stock), level.RunOut, poisson.Survival(level.Stock), c.within)
		}
		if poisson.CDF(spares.Stock) < 0.95-c.within || poisson.CDF(spares.Stock-1) >= 0.95+c.within {
			t.Errorf("a stock of %v for a mean of %v", spares.Stock, poisson.Lambda)
		}
	}
}

func TestTheChanceOfRunningOutAgreesWithSimulation(t *testing.T) {
	const runs, scale, every, lead = 8000, 110.0, 80.0, 200.0
	ages := []float64{0, 35, 39, 41, 70, 95}
	o := Defaults(now)
	o.LeadDays = lead
	rng := rand.New(rand.NewPCG(7, 8))
	for _, rule := range []string{"age", "block"} {
		for _, shape := range []float64{0.7, 2.5} {
			used := map[float64]float64{}
			for range runs {
				count := 0.0
				for _, age := range ages {
					born := -age
					stop := max(0, every-age)
					for day := 0.0; ; count++ {
						day = born + scale*math.Pow(math.Pow((day-born)/scale, shape)+rng.ExpFloat64(), 1/shape)
						if day > stop || rule == "age" {
							day = min(day, stop)
							stop = day + every
						}
						if day >= lead {
							break
						}
						born = day
					}
				}
				used[count] += 1.0 / runs
			}
			spares := planned(t, o, classOf(scenario(rule, shape, scale, 100, 900, "interval = 80"), ages...)...).Spares[0]
			for _, level := range spares.Levels {
				want := 0.0
				for count, share := range used {
					if count > level.Stock {
						want += share
					}
				}
				near(t, fmt.Sprint(rule, ", shape ", shape, ", stock ", level.Stock), level.RunOut, want, 0.018)
			}
			if spares.RunOut() > 0.05 || len(spares.Levels) < 5 {
				t.Errorf("got %+v", spares)
			}
		}
	}
}

func TestMinimalRepairsTakeOnlyThePlannedSpares(t *testing.T) {
	o := Defaults(now)
	o.LeadDays = 500 // which is past the horizon
	spares := planned(t, o, classOf(square, 10, 99)...).Spares[0]
	if spares.Stock != 10 || spares.RunOut() != 0 || spares.Levels[0] != (StockLevel{9, 1}) {
		t.Errorf("got %+v", spares)
	}
}
