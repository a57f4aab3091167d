package degradation

import (
	"math"
	"testing"
)

// The readings follow y = t closely, and those held out lie 3 above that line and 4 below it.
func TestTheScoreOfReadingsOffAKnownLine(t *testing.T) {
	var s Series
	for i := range 60 {
		s.Times = append(s.Times, float64(i))
		s.Values = append(s.Values, float64(i)+0.01*math.Sin(float64(i*i)))
	}
	f, err := Fit(t.Context(), s, Options{})
	if err != nil {
		t.Fatal(err)
	}
	rmse, mae, err := f.Score([]float64{60, 61}, []float64{63, 57})
	if err != nil || math.Abs(rmse-math.Sqrt(12.5)) > 0.05 || math.Abs(mae-3.5) > 0.05 {
		t.Errorf("RMSE %v, MAE %v, %v", rmse, mae, err)
	}
	if _, _, err := f.Score([]float64{10}, []float64{10}); err == nil {
		t.Error("an earlier reading was scored")
	}
}
