package workbench

import (
	"context"
	"testing"
)

func TestAFrugalFrameWaitsForAQuickAnswerAndNotForASlowOne(t *testing.T) {
	d := drive(t, "coupler").goTo("cost.replacement")
	d.Frugal = true
	d.send(keyPress("right"))
	d.misses("5,100").idle().sees("5,100").misses("38.02")

	answer := make(chan struct{})
	d.Govern = func(ctx context.Context, work func(context.Context) error) error {
		<-answer
		return work(ctx)
	}
	d.send(keyPress("left"))
	d.send(overdue{})
	d.sees("5,000").misses("38.02")
	close(answer)
	d.idle().sees("38.02")
}
