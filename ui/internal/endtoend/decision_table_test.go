//go:build unix

package endtoend

import "testing"

func TestTheDecisionTableInATerminal(t *testing.T) {
	const down, right, enter, backspace = "j", "l", "\r", "\x7f"
	term := startTerminal(t, build(t), 80, 24, "three-state")
	term.expect("", "Continue on L or M, stop on N.")
	term.expect("", "M after M")
	term.expect("\t"+down+down, "The policy never comes here. It would stop.")
	term.expect(right, "Stop. Comes up")
	term.expect(enter, "Period 2, reading M after M")
	term.expect("", "M continue M")
	term.expect("+", "+ policy only")
	term.expect(backspace, "C continue")
	term.expect(enter, "go there")
	term.expect(enter, "In period 2, after reading M: stop.")
}
