package workbench

import "testing"

func TestAWideGridTakesTheScreenWhileItIsEdited(t *testing.T) {
	d := drive(t, "pump").sees("Decision table")
	d.resize(76, 24).goTo("action.1.transition").sees("0.003").misses("Decision table")
	d.keys("2").sees("Best action").keys("esc home").sees("Inputs", "Best action")
}
