package fit

import (
	"math"
	"testing"

	"overhaul/model"
)

// As its scale grows a Gompertz life becomes an exponential one. Where that fits within 1.92 of the best,
// the records set no upper bound on the scale, though the range of the shape would.
func TestTheRangeOfOneParameterBoundsNoOther(t *testing.T) {
	var records []Record
	total := 0.0
	for _, age := range []float64{10, 35, 50, 80, 110, 130, 190, 260} {
		records, total = append(records, failed(age)), total+age
	}
	e := fitLife(t, records, model.Gompertz)
	if exponential := -8 * (math.Log(total/8) + 1); e.LogLikelihood-exponential > 1.9 {
		t.Fatalf("the records rule out an exponential life: %v against %v", exponential, e.LogLikelihood)
	}
	if scale, _ := e.Parameter("scale"); !math.IsInf(scale.High, 1) || !(scale.Low > 0) {
		t.Errorf("got %+v, want a lower bound alone", scale)
	}
	if !(e.B10.Low > 0 && e.Median.High < 1000) {
		t.Errorf("%+v and %+v lost their bounds", e.B10, e.Median)
	}
}
