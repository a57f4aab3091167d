package reportview_test

import (
	"context"
	"errors"
	"testing"

	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/reportview"
	"overhaul/ui/internal/workbench/screen"
	"overhaul/ui/internal/workbench/workbenchtest"
)

func TestAViewerShowsAReportOrWhyThereIsNone(t *testing.T) {
	d := workbenchtest.Open(t, "coupler")
	s := reportview.NewScreen(d.Common, "Survey")
	d.Common.Push(s)
	s.Load(func(context.Context, *screen.Tracker) (*report.Report, error) {
		return nil, errors.New("line 3 is empty")
	}, func() {})
	d.Resize(80, 24).Sees("Survey", "line 3 is empty")
	s.Load(func(context.Context, *screen.Tracker) (*report.Report, error) {
		text := func() report.Panel { return report.Panel{Block: report.Text{"All is well."}} }
		return &report.Report{Answer: "Carry on.", Views: []*report.View{report.NewView("Notes", text)}}, nil
	}, func() {})
	d.Resize(80, 24).Sees("Carry on.", "All is well.").Misses("line 3").Keys("esc").Sees(workbenchtest.CouplerOptimum)
}
