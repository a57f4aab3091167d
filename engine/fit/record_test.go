package fit

import (
	"slices"
	"testing"
)

func TestARecordWithNoCountCountsOnce(t *testing.T) {
	// The exponential mean is the time watched over the failures.
	records := []Record{{Lower: 10, Upper: 10}, {Lower: 30, Upper: 30}, {Lower: 60, Upper: forever}}
	e := fitLife(t, records, "exponential")
	if !near(e.Life.Mean, 50, 1e-6) || e.Failures != 2 {
		t.Errorf("got the mean %v from %v failures, want 50 from 2", e.Life.Mean, e.Failures)
	}
	for _, counted := range [][]Record{censoredLives(truths[0], 30, seeded(1)), mixedLives(truths[0], 30, seeded(1))} {
		uncounted := slices.Clone(counted)
		for i := range uncounted {
			uncounted[i].Count = 0
		}
		if fitLife(t, uncounted, "weibull").Life != fitLife(t, counted, "weibull").Life {
			t.Error("the fit differs from that with counts of 1")
		}
		got, _ := Survival(t.Context(), uncounted)
		want, _ := Survival(t.Context(), counted)
		if len(got) == 0 || !slices.Equal(got, want) {
			t.Errorf("the survival curve is %v, want %v", got, want)
		}
	}
}
