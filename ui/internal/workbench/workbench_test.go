package workbench_test

import (
	"context"
	"testing"

	"overhaul/ui/internal/workbench"
	"overhaul/ui/internal/workbench/workbenchtest"
)

func TestACoalescedFrameWaitsForAQuickAnswerAndNotForASlowOne(t *testing.T) {
	d := workbenchtest.Open(t, "coupler", func(o *workbench.Options) { o.CoalesceFrames = true }).GoTo("cost.replacement")
	d.Send(workbenchtest.KeyPress("right"))
	d.Misses("5,100").Idle().Sees("5,100").Misses("38.02")

	answer := make(chan struct{})
	d.Common.Govern = func(ctx context.Context, work func(context.Context) error) error {
		<-answer
		return work(ctx)
	}
	d.Send(workbenchtest.KeyPress("left"))
	d.Send(workbench.FrameDue{})
	d.Sees("5,000").Misses("38.02")
	close(answer)
	d.Idle().Sees("38.02")
}
