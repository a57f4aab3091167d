package serve

import (
	"fmt"
	"strings"
	"testing"

	"overhaul/model/budget"
)

func TestVisitorsShareTheMemoryAndSmallWorkAlwaysFits(t *testing.T) {
	const mb = 1 << 20
	pool := &memoryPool{Limits: Limits{Memory: 150, VisitorMemory: 100}}
	expect := func(err error, want string) {
		t.Helper()
		if got := fmt.Sprint(err); !strings.Contains(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	connection := &account{pool: pool}
	first := &reservation{account: connection}
	work := first.newRequest()
	expect(work.Claim(budget.Solving, 60*mb), "<nil>")
	expect(work.Claim(budget.Solving, 70*mb), "<nil>") // in place of the 60
	expect(work.Claim(budget.Results, 40*mb), "about 110 MB of memory, 40 MB of it for the results, and the limit for a visitor is 100 MB")
	work.end()
	expect(first.newRequest().Claim(budget.Input, 100*mb), "<nil>")
	expect((&reservation{account: connection}).newRequest().Claim(budget.Input, mb), "the limit for a visitor")

	second := &reservation{account: &account{pool: pool}}
	expect(second.newRequest().Claim(budget.Solving, 90*mb), "the server's limit of 150 MB")
	expect(second.newRequest().Claim(budget.Solving, 66*mb), "<nil>") // 92 + 58
	expect((&reservation{account: &account{pool: pool}}).newRequest().Claim(budget.Solving, freeMemory), "<nil>")
	first.release()
	second.release()
	if pool.held != 0 || connection.held != 0 {
		t.Errorf("%d bytes are still held, and %d by the connection", pool.held, connection.held)
	}
}
