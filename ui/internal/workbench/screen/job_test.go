package screen_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"overhaul/ui/internal/workbench/screen"
	"overhaul/ui/internal/workbench/workbenchtest"
)

func TestALateResultNeverReplacesANewerOne(t *testing.T) {
	d := workbenchtest.Open(t, "coupler")
	var j screen.Job
	release, got := make(chan bool), ""
	slow := func(context.Context, *screen.Tracker) (func(), error) { <-release; return func() { got = "old" }, nil }
	d.Common.Start(&j, slow, d.Common.ShowError)
	d.Common.Start(&j, func(context.Context, *screen.Tracker) (func(), error) {
		return func() { got = "new"; close(release) }, nil
	}, d.Common.ShowError)
	d.Run(d.Common.Flush())
	d.Idle()
	if got != "new" {
		t.Errorf("the result is the %s one", got)
	}
}

func TestSlowWorkShowsProgressAndAPanicIsAMessage(t *testing.T) {
	d, release := workbenchtest.Open(t, "coupler"), make(chan bool)
	d.Common.Start(d.Editor().SolveJob(), func(_ context.Context, t *screen.Tracker) (func(), error) {
		t.Progress(0.4)
		<-release
		panic(errors.New("broken"))
	}, d.Common.ShowError)
	d.Run(d.Common.Flush())
	for !strings.Contains(d.Screen(), "40%") {
		d.Step()
	}
	close(release)
	d.Idle().Sees("broken", workbenchtest.CouplerOptimum)
}
