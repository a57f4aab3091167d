package fit

import (
	"math"
	"testing"

	"overhaul/engine/life"
)

func TestLaplaceByHand(t *testing.T) {
	for _, c := range []struct {
		histories []History
		want      float64
	}{
		{[]History{failures(100, 60, 80, 100)}, (80 - 50) / (100 / math.Sqrt(36))},
		{[]History{failures(0, 60, 80, 100)}, (70 - 50) / (100 / math.Sqrt(24))}, // the last failure only ends it
		{[]History{failures(100, 10), {Start: 20, End: 60, Events: []Event{{30, false}, {35, true}}}}, (-40 - 10) / math.Sqrt((100*100+40*40)/12.0)},
	} {
		if got, err := Trends(c.histories); err != nil || !near(got.Laplace, c.want, 1e-12) {
			t.Errorf("%v: got %v (%v), want %v", c.histories, got.Laplace, err, c.want)
		}
	}
}

func TestTheMeanCumulativeFunctionIsLawlessAndNadeaus(t *testing.T) {
	rng := seeded(1)
	var histories []History
	for range 15 {
		h := History{Start: float64(rng.IntN(2) * rng.IntN(5)), End: float64(8 + rng.IntN(12))}
		for range rng.IntN(6) {
			h.Events = append(h.Events, Event{Time: h.Start + float64(1+rng.IntN(int(h.End-h.Start)))})
		}
		histories = append(histories, h)
	}
	trend, err := Trends(histories)
	if err != nil || len(trend.MCF) < 10 {
		t.Fatal(trend, err)
	}
	mean, residuals := 0.0, make([]float64, len(histories))
	for _, step := range trend.MCF {
		own, watched, total := make([]float64, len(histories)), 0.0, 0.0
		sees := func(h History) bool { return h.Start < step.Time && step.Time <= h.End }
		for i, h := range histories {
			for _, e := range h.Events {
				if e.Time == step.Time {
					own[i], total = own[i]+1, total+1
				}
			}
			if sees(h) {
				watched++
			}
		}
		variance := 0.0
		for i, h := range histories {
			if sees(h) {
				residuals[i] += (own[i] - total/watched) / watched
			}
			variance += residuals[i] * residuals[i]
		}
		mean += total / watched
		if !near(step.Value, mean, 1e-12) || !near(step.High, mean*math.Exp(1.959964*math.Sqrt(variance)/mean), 1e-6) {
			t.Errorf("got %+v, want %v with variance %v", step, mean, variance)
		}
	}
}

func TestKaplanMeierByHand(t *testing.T) {
	// At 2: one of five. At 4: two of five, since one left at 3 and two came. At 6: one of two.
	steps, _ := Survival(t.Context(), []Record{failed(6), {4, 4, 0, 2}, failed(2), survived(3, 1), {4, forever, 2, 1}, {9, forever, 3, 1}})
	for i, want := range []Step{{Time: 2, Value: 0.8}, {Time: 4, Value: 0.48}, {Time: 6, Value: 0.24}} {
		if steps[i].Time != want.Time || !near(steps[i].Value, want.Value, 1e-12) {
			t.Errorf("got %+v, want %+v", steps[i], want)
		}
	}
	if want := math.Pow(0.8, math.Exp(1.959964*math.Sqrt(1.0/20)/-math.Log(0.8))); !near(steps[0].Low, want, 1e-6) {
		t.Errorf("the first lower bound is %v, want %v", steps[0].Low, want)
	}
}

func TestTurnbull(t *testing.T) {
	// Windows that do not overlap give the plain shares.
	steps, _ := Survival(t.Context(), []Record{{0, 1, 0, 2}, {1, 2, 0, 5}, survived(2, 3)})
	if len(steps) != 2 || !near(steps[0].Value, 0.8, 1e-6) || !near(steps[1].Value, 0.3, 1e-6) {
		t.Errorf("got %+v", steps)
	}
	truth, _ := life.New(truths[0])
	steps, _ = Survival(t.Context(), mixedLives(truths[0], 3000, seeded(2)))
	for _, step := range steps {
		if want := math.Exp(-truth.CumHazard(step.Time)); math.Abs(step.Value-want) > 0.03 {
			t.Fatalf("got %+v, want %v", step, want)
		}
	}
}
