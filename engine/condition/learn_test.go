package condition

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"overhaul/model"
)

// simulatedRecords service more often on worse readings, and miss one reading in ten.
func simulatedRecords(c *model.Condition, seed uint64, assets, periods int) Records {
	rng := rand.New(rand.NewPCG(seed, 0))
	r := Records{States: len(c.States), Readings: len(c.Readings), OneWay: make([]bool, len(c.Actions)),
		Assets: make([][]Record, assets)}
	r.OneWay[0] = true
	for i := range assets {
		state := draw(rng, c.Start)
		for range periods {
			record := Record{Reading: draw(rng, c.Sensor[state]), State: Unknown}
			if rng.IntN(10) == 0 {
				record.Reading = Unknown
			}
			if rng.Float64() < 0.08+0.3*float64(record.Reading)/float64(r.Readings) {
				record.Action = 1 + rng.IntN(len(c.Actions)-1)
			}
			r.Assets[i], state = append(r.Assets[i], record), draw(rng, c.Actions[record.Action].Transition[state])
		}
	}
	return r
}

func learn(t testing.TB, r Records) *Learned {
	t.Helper()
	l, err := Learn(t.Context(), r, nil)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestLearningRecoversTheMatricesOfSimulatedRecords(t *testing.T) {
	for _, name := range []string{"three-state", "pump"}[:1+trials(1)] {
		c := preset(t, name).Study.(*model.Condition)
		l := learn(t, simulatedRecords(c, 1, 300, 80))
		rows, truth := slices.Concat(l.Sensor, l.Transition[0]), slices.Concat(c.Sensor, c.Actions[0].Transition)
		for i, row := range rows {
			if !floats.EqualApprox(row.Chances, truth[i], 0.09) {
				t.Errorf("%s: row %d is %.3f, want %v", name, i, row.Chances, truth[i])
			}
		}
		if !l.Converged || l.Rough {
			t.Errorf("%s: converged %v, rough %v", name, l.Converged, l.Rough)
		}
	}
}

func TestMarginsCoverTheTruthAndNotMuchMore(t *testing.T) {
	c := preset(t, "three-state").Study.(*model.Condition)
	covered, halfCovered, all := 0.0, 0.0, 0.0
	for seed := range uint64(trials(24)) {
		l := learn(t, simulatedRecords(c, seed, 100, 40))
		truth := slices.Concat(c.Sensor, c.Actions[0].Transition, c.Actions[1].Transition)
		for i, row := range slices.Concat(l.Sensor, l.Transition[0], l.Transition[1]) {
			for j, p := range truth[i] {
				if miss := math.Abs(row.Chances[j]-p) / row.Margins[j]; p > 0 && p < 1 {
					covered, halfCovered, all = covered+max(0, math.Copysign(1, 1-miss)),
						halfCovered+max(0, math.Copysign(1, 0.5-miss)), all+1
				}
			}
		}
	}
	if covered/all < 0.88 || halfCovered/all > 0.85 { // a normal error gives 95% and 67%
		t.Errorf("the margins cover %.2f, and half of them %.2f", covered/all, halfCovered/all)
	}
}

func TestKnownStatesAreCounted(t *testing.T) {
	l := learn(t, Records{States: 2, Readings: 2, OneWay: []bool{true, false}, Assets: [][]Record{
		{{0, 0, 0}, {0, 0, 0}, {1, 0, 0}, {1, 1, 1}, {0, 0, 0}, {1, 0, 1}},
	}})
	logLikelihood := 2*math.Log(0.5) + 2*math.Log(0.5) + 3*math.Log(0.75) + math.Log(0.25)
	if !floats.EqualApprox(l.Transition[0][0].Chances, []float64{0.5, 0.5}, 1e-12) ||
		!floats.EqualApprox(l.Sensor[0].Chances, []float64{0.75, 0.25}, 1e-12) ||
		l.Transition[1][1].Chances[0] != 1 || !near(l.LogLikelihood, logLikelihood, 1e-12) ||
		l.Transition[1][0].Cases != 0 || l.Transition[1][0].Margins[0] < 0.4 {
		t.Errorf("%+v", l)
	}
}

// However many the records, readings that ignore the state say nothing of how it moves.
func TestAUselessSensorLeavesTheWearLoose(t *testing.T) {
	c := *preset(t, "three-state").Study.(*model.Condition)
	c.Sensor = slices.Repeat([][]float64{{0.5, 0.3, 0.2}}, 3)
	l := learn(t, simulatedRecords(&c, 1, 50, 60))
	if rows := slices.Concat(l.Transition...); !slices.ContainsFunc(rows, func(r Row) bool {
		return r.Cases > 100 &&
			slices.Max(r.Margins) > 0.1
	}) {
		t.Errorf("%+v", rows)
	}
}
