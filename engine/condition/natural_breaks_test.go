package condition

import (
	"slices"
	"testing"
)

func TestNaturalBreaksFallBetweenClustersDespiteASpike(t *testing.T) {
	values := append(slices.Repeat([]float64{0.9, 1, 1.1, 2.9, 3, 3.1, 6.9, 7, 7.1}, 30), 9999)
	if got := NaturalBreaks(values, 3); !slices.Equal(got, []float64{2, 5}) {
		t.Errorf("got %v", got)
	}
	if got := NaturalBreaks([]float64{1, 1, 3}, 5); !slices.Equal(got, []float64{2}) {
		t.Errorf("with two different values, got %v", got)
	}
}
