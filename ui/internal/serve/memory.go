package serve

import (
	"fmt"
	"sync"

	"overhaul/model/budget"
)

// Limits bound what visitors may ask for.
type Limits struct {
	Memory        int // MB, for the work of all visitors together
	VisitorMemory int // MB, for the work of one connection
	SweepValues   int
	FleetRows     int
}

// DefaultLimits suit a server that is given 2 GB.
var DefaultLimits = Limits{Memory: 1000, VisitorMemory: 250, SweepValues: 501, FleetRows: 20_000}

// freeMemory is what a session may claim without drawing on the server's budget, so that small work is never
// refused because of someone else's. Every preset but the large condition models stays within it.
const freeMemory = 8 << 20

const tooLarge = "make it smaller, or run it on your own computer"

// memoryPool is the server's budget of memory.
type memoryPool struct {
	Limits
	lock sync.Mutex // guards every account and request too
	held int64
}

// account is one connection's part of the pool.
type account struct {
	pool *memoryPool
	held int64
}

// reservation is one session's part of its connection's account. It stays at its peak until the session ends, since
// a workbench keeps a result after the request that made it.
type reservation struct {
	*account
	peak    int64
	running int64 // claimed by the requests in hand
}

func (r *reservation) release() {
	r.pool.lock.Lock()
	defer r.pool.lock.Unlock()
	r.account.held -= r.peak
	r.pool.held -= max(0, r.peak-freeMemory)
	r.peak = 0
}

// request is the budget.Limiter of one command or one job.
type request struct {
	*reservation
	claims map[budget.Use]int64
	ended  bool
}

func (r *reservation) newRequest() *request {
	return &request{reservation: r, claims: map[budget.Use]int64{}}
}

func (r *request) end() {
	r.pool.lock.Lock()
	defer r.pool.lock.Unlock()
	for _, bytes := range r.claims {
		r.running -= bytes
	}
	r.ended = true
}

func megabytes(bytes int64) int64 { return (bytes + 1<<20 - 1) >> 20 }

// Claim grants memory if the connection and the server both have room for it.
func (r *request) Claim(use budget.Use, bytes int64) error {
	pool := r.pool
	pool.lock.Lock()
	defer pool.lock.Unlock()
	more := bytes - r.claims[use]
	if more <= 0 || r.ended {
		return nil
	}
	peak := max(r.peak, r.running+more)
	ofConnection := r.account.held - r.peak + peak
	ofPool := pool.held - max(0, r.peak-freeMemory) + max(0, peak-freeMemory)
	switch {
	case ofConnection > int64(pool.VisitorMemory)<<20:
		return fmt.Errorf("this would take about %d MB of memory, %d MB of it for %s, and the limit for a visitor is "+
			"%d MB; %s",
			megabytes(ofConnection), megabytes(bytes), use, pool.VisitorMemory, tooLarge)
	case ofPool > int64(pool.Memory)<<20:
		return fmt.Errorf("this would take about %d MB of memory, and other visitors leave too little of the "+
			"server's limit of %d MB; try again later, or %s", megabytes(peak), pool.Memory, tooLarge)
	}
	r.claims[use] = bytes
	r.running += more
	r.peak, r.account.held, pool.held = peak, ofConnection, ofPool
	return nil
}

// Allow grants a count up to its limit.
func (r *request) Allow(what budget.Count, n int) error {
	limits := map[budget.Count]int{budget.SweepValues: r.pool.SweepValues, budget.FleetRows: r.pool.FleetRows}
	limit, bounded := limits[what]
	if bounded && n > limit {
		return fmt.Errorf("found %d %s, and the limit on this server is %d; %s", n, what, limit, tooLarge)
	}
	return nil
}
