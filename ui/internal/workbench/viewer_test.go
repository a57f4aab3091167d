package workbench

import (
	"context"
	"errors"
	"testing"

	"overhaul/ui/internal/report"
)

func TestAViewerShowsAReportOrWhyThereIsNone(t *testing.T) {
	d := drive(t, "coupler")
	v := newViewer(d.Workbench, "Survey")
	d.push(v)
	v.make(func(context.Context, *tracker) (*report.Report, error) { return nil, errors.New("line 3 is empty") }, func() {})
	d.resize(80, 24).sees("Survey", "line 3 is empty")
	v.make(func(context.Context, *tracker) (*report.Report, error) {
		text := func() report.Panel { return report.Panel{Block: report.Text{"All is well."}} }
		return &report.Report{Answer: "Carry on.", Views: []*report.View{report.NewView("Notes", text)}}, nil
	}, func() {})
	d.resize(80, 24).sees("Carry on.", "All is well.").misses("line 3").keys("esc").sees(lopesOptimum)
}
