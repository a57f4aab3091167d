package format

import (
	"strings"
	"testing"
)

func TestSignificantRoundsAtAnyScale(t *testing.T) {
	for x, want := range map[float64]float64{0: 0, 152.16: 152, -9.996: -10, 1.23456e-200: 1.23e-200, 987654: 988000} {
		got := Significant(x, 3)
		if got != want {
			t.Errorf("%v rounds to %v, want %v", x, got, want)
		}
	}
}

func TestFirstFewCountsTheRest(t *testing.T) {
	got := FirstFew(strings.Fields("a b c d e f g h"))
	if got != "a, b, c, d, e, f and 2 more" {
		t.Error(got)
	}
}
