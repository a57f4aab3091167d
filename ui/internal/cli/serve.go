package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"runtime/debug"
	"time"

	"github.com/spf13/cobra"

	"overhaul/model/records"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/serve"
)

const (
	maxSeats     = 10_000
	maxMegabytes = 1_000_000
)

func serveCommand(a *app) *cobra.Command {
	var config serve.Config
	var address string
	var writable bool
	visitors := Env{Confined: true, Version: a.Version}
	c := &cobra.Command{
		Use:   "serve",
		Short: "Give each SSH connection a workbench of its own",
		Long: `serve gives each SSH connection a workbench of its own, so that a class or a
plant needs only ssh. A visitor reaches the presets, the --scenarios folder and
their own saved files, and nothing else on this computer.`,
		Example: examples(
			"serve --authorized-keys class.keys --scenarios week1 --listen :23234",
			"serve --open"),
		Args: cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) error {
			err := a.serverDefaults(&config)
			if err != nil {
				return err
			}
			err = checkRecords(c.Context(), config, visitors.Database, writable)
			if err != nil {
				return err
			}
			visitors.ReadOnly = !writable
			server, err := serve.New(config, visitors.receive)
			if err != nil {
				return err
			}
			listener, err := net.Listen("tcp", address)
			fault, ok := errors.AsType[*net.OpError](err)
			if ok {
				err = fault.Err
			}
			if err != nil {
				return fmt.Errorf("cannot listen on %s: %w", address, err)
			}
			// Garbage would otherwise let the heap grow to twice what is in use.
			collectAt := min(debug.SetMemoryLimit(-1), int64(config.Limits.Memory+3*config.Seats+200)<<20)
			previousLimit := debug.SetMemoryLimit(collectAt)
			defer debug.SetMemoryLimit(previousLimit)
			return server.Serve(c.Context(), listener)
		},
	}
	flags := c.Flags()
	flags.StringVar(&address, "listen", "127.0.0.1:23234", "listen on `HOST:PORT`; :PORT is every network")
	flags.StringVar(&config.AuthorizedKeys, "authorized-keys", "", "let in the public keys in `FILE`, one a line")
	flags.BoolVar(&config.Open, "open", false, "let in anyone who can reach the port")
	flags.StringVar(&config.HostKey, "host-key", "",
		"keep the server's key in `FILE`, made on first use (default host_key under --data)")
	flags.StringVar(&config.Scenarios, "scenarios", "", "offer the files in `DIR`, read-only")
	flags.StringVar(&config.Data, "data", "",
		"keep visitors' files under `DIR` (default ~/.local/state/overhaul/serve)")
	flags.StringVar(&visitors.Database, "db", "", "offer the plant view on the records in `FILE`, read-only")
	flags.BoolVar(&writable, "db-writable", false, "let visitors with a key change those records")
	flags.IntVar(&config.Seats, "max-connections", 100, "take up to `N` visitors at once")
	flags.DurationVar(&config.Idle, "idle", time.Hour, "close a connection that types nothing for this `TIME`")
	flags.DurationVar(&config.Compute, "compute", time.Minute, "stop a request after this `TIME` on one core")
	limits := &config.Limits
	usual := serve.DefaultLimits
	flags.IntVar(&limits.Memory, "memory", usual.Memory, "let all visitors' work take this many `MB` together")
	flags.IntVar(&limits.VisitorMemory, "visitor-memory", usual.VisitorMemory,
		"refuse work that would take one connection past this many `MB`")
	flags.IntVar(&limits.SweepValues, "max-sweep", usual.SweepValues, "refuse a sweep of more than `N` values")
	flags.IntVar(&limits.FleetRows, "max-fleet", usual.FleetRows, "refuse a fleet of more than `N` rows")
	flags.BoolVar(&config.Legacy, "legacy-ssh", false,
		"also accept DSA, short RSA keys, SHA-1 and CBC, for old terminals")
	return c
}

// serverDefaults checks a server's flags, and fills in the defaults that depend on others.
func (a *app) serverDefaults(config *serve.Config) error {
	state := library.StateFolder(a.Getenv)
	limits := config.Limits
	leastLimit := min(limits.Memory, limits.VisitorMemory, limits.SweepValues, limits.FleetRows)
	switch {
	case config.AuthorizedKeys == "" && !config.Open:
		return usagef("serve will not start without --authorized-keys FILE, " +
			"unless --open is given to let in anyone who can reach the port")
	case config.Seats < 1 || config.Seats > maxSeats:
		return usagef("--max-connections: found %d; it takes a whole number from 1 to %d", config.Seats, maxSeats)
	case config.Idle <= 0:
		return usagef("--idle: found %v; it takes a time above 0, such as 45m", config.Idle)
	case config.Compute <= 0:
		return usagef("--compute: found %v; it takes a time above 0, such as 30s", config.Compute)
	case leastLimit < 1 || max(limits.Memory, limits.VisitorMemory) > maxMegabytes:
		return usagef("--memory and --visitor-memory take from 1 to %d MB, "+
			"and --max-sweep and --max-fleet a whole number above 0", maxMegabytes)
	case config.Data == "" && state == "":
		return usagef("there is no home folder to keep visitors' files in; give --data DIR")
	}
	config.Data = cmp.Or(config.Data, filepath.Join(state, "serve"))
	config.HostKey = cmp.Or(config.HostKey, filepath.Join(config.Data, "host_key"))
	config.Log = slog.New(slog.NewTextHandler(a.Stderr, nil))
	return nil
}

// checkRecords finds what is wrong with --db before any visitor does.
func checkRecords(ctx context.Context, config serve.Config, path string, writable bool) error {
	switch {
	case path == "" && writable:
		return usagef("--db-writable needs --db FILE")
	case path == "":
		return nil
	case writable && config.AuthorizedKeys == "":
		return usagef("--db-writable needs --authorized-keys FILE, or anyone could change the records")
	}
	_, err := os.Stat(path)
	if err != nil { // which would read as an empty plant
		return library.Explain("read", path, err)
	}
	err = config.Withhold(path)
	if err != nil {
		return err
	}
	return records.File{Path: path, ReadOnly: true}.Check(ctx)
}

// receive runs a visitor's command line, in a copy of the Env that all visitors start from.
func (env Env) receive(ctx context.Context, v *serve.Visit) int {
	env.Stdin = v.Stdin
	env.Stdout = v.Stdout
	env.Stderr = v.Stderr
	env.Getenv = v.Getenv
	env.Library = v.Library
	env.ReadOnly = env.ReadOnly || library.IsGuest(v.Library)
	return (&app{Env: env, visit: v}).execute(ctx, v.Args)
}
