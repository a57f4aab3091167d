package serve_test

import "testing"

func TestAVisitorsTerminalAndLastChoiceDecideTheKindOfPlot(t *testing.T) {
	h := start(t, t.TempDir(), "--open")
	h.visit(nil, terminal{name: "linux", width: 80, height: 24}).expect("", "═■═").expect("q", "").ends()

	key := newKey()
	h.visit(key, usual).expect("", answer).expect("g", "━●━").expect("q", "").ends()
	h.visit(key, usual).expect("", "━●━").expect("q", "").ends()
}
