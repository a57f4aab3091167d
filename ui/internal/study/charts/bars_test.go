package charts

import (
	"testing"

	"overhaul/ui/internal/report"
)

func TestSharesLeaveOutWhatIsOnlyRounding(t *testing.T) {
	bars := Shares([]report.Bar{{Name: "dust", Value: 2e-9}, {Name: "a", Value: 1}, {Name: "none"}, {Name: "b", Value: 3}}, report.Short).Bars
	if len(bars) != 2 || bars[0].Text != "1.000  25.0%" || bars[1].Text != "3.000  75.0%" {
		t.Errorf("the bars are %+v", bars)
	}
}
