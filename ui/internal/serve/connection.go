package serve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"charm.land/ssh"
	gossh "golang.org/x/crypto/ssh"
)

const (
	spareSockets = 20 // for clients that are still logging in, or being told that the server is full
	// maxReceived bounds all that a client can make the server hold, such as a paste that never ends.
	maxReceived = 16 << 20
	// maxChannels bounds the sessions of one multiplexed connection, as sshd's MaxSessions does. It is also at most
	// half of the server's seats.
	maxChannels = 4
	maxRefusals = 6 // that the log gives for one connection
)

// Why the server ends a connection.
var (
	errStopping = errors.New("the server is stopping")
	errFlood    = fmt.Errorf("the connection has sent more than the limit of %d MB", maxReceived>>20)
)

// connection is one client's socket, with its limits and what the log will say of it.
type connection struct {
	net.Conn
	life      context.Context // its cause is why the server ended it
	end       context.CancelCauseFunc
	share     share
	memory    account
	channels  chan struct{}
	handshake chan struct{} // is closed if that has failed, once the cause is noted
	idle      *time.Timer
	received  atomic.Int64

	lock     sync.Mutex
	gone     bool
	sessions sync.WaitGroup
	name     string // the comment of its key
	request  string // the last one
	outcome  string
	refusals []string // why its attempts to log in failed
}

type connectionKey struct{}

func connectionOf(ctx ssh.Context) *connection { return ctx.Value(connectionKey{}).(*connection) }

// RemoteAddr returns an address that leads back to the connection. The SSH library wraps the socket, and gives
// nothing else when a handshake fails.
func (c *connection) RemoteAddr() net.Addr { return clientAddress{c.Conn.RemoteAddr(), c} }

type clientAddress struct {
	net.Addr
	connection *connection
}

// connect takes a socket, or returns nil to refuse it.
func (s *Server) connect(life context.Context, ctx ssh.Context, socket net.Conn) net.Conn {
	s.lock.Lock()
	defer s.lock.Unlock()
	if life.Err() != nil {
		return nil
	}
	if !take(s.sockets) {
		s.Log.Info("connection", "from", socket.RemoteAddr().String(), "outcome", "refused: too many connections")
		return nil
	}
	c := &connection{Conn: socket, share: newShare(s.lanes, s.Compute), memory: account{pool: s.memory}}
	c.channels = make(chan struct{}, max(1, min(maxChannels, s.Seats/2)))
	c.handshake = make(chan struct{})
	c.life, c.end = context.WithCancelCause(life)
	c.idle = time.AfterFunc(s.Idle, func() { c.end(fmt.Errorf("nothing was typed for %v", s.Idle)) })
	ctx.SetValue(connectionKey{}, c)
	s.present.Go(func() {
		defer func() { <-s.sockets }()
		s.attend(ctx, c)
	})
	return c
}

// attend waits for a connection to end, or ends it, and logs it.
func (s *Server) attend(ctx ssh.Context, c *connection) {
	start := time.Now()
	select {
	case <-ctx.Done():
	case <-c.life.Done():
		select {
		case <-ctx.Done():
		case <-time.After(farewell):
			c.Close()
		}
	}
	if ctx.Value(ssh.ContextKeyConn) == nil { // the socket closes before the library says why
		select {
		case <-c.handshake:
		case <-time.After(farewell):
		}
	}
	c.lock.Lock()
	c.gone = true
	c.lock.Unlock()
	c.end(nil)
	c.sessions.Wait()
	c.idle.Stop()

	c.lock.Lock()
	defer c.lock.Unlock()
	visitor, outcome := "guest", "no session"
	key, ok := ctx.Value(ssh.ContextKeyPublicKey).(ssh.PublicKey)
	if ok {
		visitor = folderOf(key)
	} else if ctx.Value(ssh.ContextKeyConn) == nil {
		visitor, outcome = "", "refused: did not log in"
		if c.refusals != nil {
			outcome += ": " + strings.Join(c.refusals, "; ")
		}
	}
	s.Log.Info("connection", "from", c.RemoteAddr().String(), "visitor", visitor, "name", c.name, "request", c.request,
		"lasted", time.Since(start).Round(time.Millisecond), "outcome", cmp.Or(c.outcome, outcome))
}

func (c *connection) Read(p []byte) (int, error) {
	n, err := c.Conn.Read(p)
	received := c.received.Add(int64(n))
	if received > 2*maxReceived {
		return 0, errFlood
	} else if received > maxReceived {
		c.end(errFlood)
	}
	return n, err
}

func (c *connection) noteRefusal(cause string) {
	c.lock.Lock()
	defer c.lock.Unlock()
	cause = strings.ToValidUTF8(cause[:min(len(cause), 300)], "")
	if len(c.refusals) < maxRefusals && !slices.Contains(c.refusals, cause) {
		c.refusals = append(c.refusals, cause)
	}
}

// noteFailedHandshake keeps for the log what a client offered, if it shares no algorithm with the server.
func (s *Server) noteFailedHandshake(socket net.Conn, err error) {
	c := socket.RemoteAddr().(clientAddress).connection
	defer close(c.handshake)
	fault, ok := errors.AsType[*gossh.AlgorithmNegotiationError](err)
	if ok {
		advice := ""
		if !s.Legacy {
			advice = ", which may need --legacy-ssh"
		}
		c.noteRefusal(fmt.Sprintf("no %s in common%s: the client offers %s", fault.What, advice,
			strings.Join(fault.RequestedAlgorithms, ", ")))
	}
}

// join counts a session in, unless the connection has gone.
func (c *connection) join() bool {
	c.lock.Lock()
	defer c.lock.Unlock()
	if !c.gone {
		c.sessions.Add(1)
	}
	return !c.gone
}

func (c *connection) record(name, request, outcome string) {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.name, c.request, c.outcome = name, strings.ToValidUTF8(request[:min(len(request), 80)], ""), outcome
}

// seated is the context that the SSH library hands to a session. Its own ends only with the connection.
type seated struct {
	ssh.Context
	connection *connection
	life       context.Context // of the session
	terminal   *terminal       // nil if the client asked for none
}

// seat gives a session one of the server's places, for as long as its channel is open.
func (s *Server) seat(server *ssh.Server, conn *gossh.ServerConn, channel gossh.NewChannel, ctx ssh.Context) {
	c := connectionOf(ctx)
	if !take(c.channels) {
		_ = channel.Reject(gossh.ResourceShortage, fmt.Sprintf("this connection has its limit of %d sessions at once",
			cap(c.channels)))
		return
	}
	defer func() { <-c.channels }()
	if !take(s.seats) {
		c.record("", "", "refused: the server is full")
		_ = channel.Reject(gossh.ResourceShortage, fmt.Sprintf("the server is full, with its limit of %d at once; "+
			"try again later", s.Seats))
		return
	}
	defer func() { <-s.seats }()
	life, cancel := context.WithCancel(c.life)
	defer cancel()
	ssh.DefaultSessionHandler(server, conn, channel, &seated{Context: ctx, connection: c, life: life})
}
