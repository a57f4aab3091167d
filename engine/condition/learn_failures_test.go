package condition

import (
	"math"
	"slices"
	"testing"
)

// With the states known, a state's hazard is its failures over its periods: 0 of 8, and 2 of 10.
func TestAFailedStateTakesEachStatesFailuresOverItsPeriods(t *testing.T) {
	row := func(chances ...float64) Row { return Row{Chances: chances, Margins: make([]float64, len(chances))} }
	l := &Learned{
		Start:      row(1, 0),
		Sensor:     []Row{row(0.9, 0.1), row(0.2, 0.8)},
		Transition: [][]Row{{row(0.75, 0.25), row(0, 1)}},
	}
	inState := func(state, periods int) []Record {
		return slices.Repeat([]Record{{State: state, Reading: Unknown}}, periods)
	}
	life := slices.Concat(inState(0, 4), inState(1, 5))
	err := l.AddFailedState(t.Context(), [][]Record{life, life}, []bool{true, true}, 0)
	if err != nil {
		t.Fatal(err)
	}
	for state, want := range [][]float64{{0.75, 0.25, 0}, {0, 0.8, 0.2}, {1, 0, 0}} {
		if got := l.Transition[0][state].Chances; distance(got, want) > 1e-12 {
			t.Errorf("from state %d: got %v, want %v", state, got, want)
		}
	}
	// Wilson's interval for 2 of 10 runs from 0.0567 to 0.5098.
	if margin := l.Transition[0][1].Margins[2]; math.Abs(margin-(0.5098-0.0567)/2) > 1e-4 {
		t.Errorf("the margin is %v", margin)
	}
	if !slices.Equal(l.Sensor[2].Chances, []float64{0, 1}) {
		t.Errorf("a failed unit reads %v", l.Sensor[2].Chances)
	}
}
