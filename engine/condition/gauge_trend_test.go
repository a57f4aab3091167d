package condition

import (
	"math"
	"testing"
)

// Both runs lie on the line 9 - 2·age, if a period with no number still counts.
func TestAGaugeThatFallsWithAgeHasATrendOfMinusOne(t *testing.T) {
	got := GaugeTrend([][]float64{{9, 7, 5}, nil, {9, math.NaN(), math.NaN(), 3}})
	if math.Abs(got+1) > 1e-12 {
		t.Errorf("got %v", got)
	}
}
