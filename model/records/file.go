package records

import (
	"cmp"
	"context"
	"database/sql"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"modernc.org/sqlite"
	codes "modernc.org/sqlite/lib"

	"overhaul/model/preempt"
)

// File is a database. Each method is one transaction on a connection of its own, so a File needs no
// closing, and any number of goroutines and processes can use the same path.
//
// A file that does not exist reads as empty, and is made by the first change.
type File struct {
	Path     string
	Zone     string // the IANA time zone that a new file takes; UTC if empty
	ReadOnly bool
	Name     string // what errors call the file; its Path if empty
}

//go:embed schema1.sql
var schema1 string

//go:embed schema2.sql
var schema2 string

// migrations[n] takes a file from schema n to schema n+1.
var migrations = []string{schema1, schema2}

// oldestReadable is the first schema that has all that a reader asks for. Such a file is read as it is, so that it
// opens from a read-only folder too.
const oldestReadable = 1

const (
	applicationID = 0x4f56484c // "OVHL"
	patience      = 2 * time.Minute
)

// ErrReadOnly is the refusal to change a File that is ReadOnly.
var ErrReadOnly = errors.New("the records are read-only here")

var errOutdated = errors.New("the file has an earlier schema")

// session is one transaction. Its statements take no context, which would cost a goroutine each, so
// its loops look at ctx themselves.
type session struct {
	ctx      context.Context
	conn     *sql.Conn
	zone     *time.Location
	schema   int
	prepared map[string]*sql.Stmt
}

type access int

const (
	reading access = iota
	trying         // as writing, but nothing is kept
	writing
)

// Check reports why the file cannot be used, if it cannot.
func (f File) Check(ctx context.Context) error {
	return f.within(ctx, reading, func(*session) error { return nil })
}

// within runs work in a transaction, and keeps its changes only if it returns nil.
func (f File) within(ctx context.Context, mode access, work func(*session) error) error {
	if mode != reading && f.ReadOnly {
		return ErrReadOnly
	}
	err := f.transact(ctx, mode, work)
	if errors.Is(err, errOutdated) { // migrate for this reader alone: the file changes when someone writes
		err = f.transact(ctx, trying, work)
	}
	return f.explain(err)
}

func (f File) transact(ctx context.Context, mode access, work func(*session) error) error {
	address, err := f.address(mode)
	if err != nil {
		return err
	}
	db, err := sql.Open("sqlite", address)
	if err != nil {
		return err
	}
	defer db.Close()
	s := &session{ctx: ctx, prepared: map[string]*sql.Stmt{}}
	s.conn, err = db.Conn(context.Background())
	if err != nil {
		return err
	}
	defer s.close()
	version, err := s.begin(mode)
	if err != nil {
		return err
	}
	s.schema = len(migrations)
	if mode == reading && address != inMemory {
		if version < oldestReadable {
			return errOutdated
		}
		s.schema = version
	}
	err = s.migrate(version, cmp.Or(f.Zone, "UTC"))
	if err != nil {
		return err
	}
	err = work(s)
	if err == nil {
		err = preempt.Check(ctx)
	}
	if err != nil || mode != writing {
		return err
	}
	return s.script("COMMIT")
}

const inMemory = ":memory:"

// address is the driver's name for the file. The rollback journal is used rather than a write-ahead log,
// so that the file is whole by itself, and opens from a read-only folder or a network drive.
func (f File) address(mode access) (string, error) {
	path, err := filepath.Abs(f.Path)
	if err != nil || f.Path == "" {
		return "", cmp.Or(err, errors.New("the records need a file name"))
	}
	info, err := os.Stat(path)
	switch {
	case err == nil && !info.Mode().IsRegular():
		return "", fmt.Errorf("%s is a folder or a device, not a file of records", f.name())
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return "", err
	case (err != nil || info.Size() == 0) && mode != writing:
		return inMemory, nil
	case err != nil:
		err := os.MkdirAll(filepath.Dir(path), 0o777)
		if err != nil {
			return "", err
		}
	}
	path = "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")
	address := url.URL{Scheme: "file", Path: path}
	if mode != writing {
		address.RawQuery = "mode=rw" // so that a file that is moved away just now is not made anew
	}
	return address.String(), nil
}

// begin waits for its turn, and returns the file's schema. A writer takes the whole lock at once, so
// that nothing after this can find the file busy.
func (s *session) begin(mode access) (version int, err error) {
	start := "PRAGMA busy_timeout = 250; PRAGMA foreign_keys = ON; PRAGMA trusted_schema = OFF; BEGIN"
	if mode != reading {
		start += " EXCLUSIVE"
	}
	const query = `SELECT user_version, application_id, (SELECT count(*) FROM sqlite_schema)
		FROM pragma_user_version, pragma_application_id`
	var application, tables int
	for deadline := time.Now().Add(patience); ; {
		err = s.script(start)
		if err == nil {
			err = s.conn.QueryRowContext(context.Background(), query).Scan(&version, &application, &tables)
		}
		if code(err) != codes.SQLITE_BUSY || preempt.Check(s.ctx) != nil || time.Now().After(deadline) {
			break
		}
		_ = s.script("ROLLBACK") // there may be nothing to roll back
	}
	switch {
	case err != nil:
		return 0, cmp.Or(preempt.Check(s.ctx), err)
	case application != applicationID && (tables > 0 || version != 0) || version < 0:
		return 0, fileFault("is another program's database, not a file of records")
	case version > len(migrations):
		return 0, fileFault(fmt.Sprintf("has schema %d, from a later release; "+
			"this overhaul reads up to schema %d, so upgrade it", version, len(migrations)))
	}
	return version, nil
}

func (s *session) migrate(version int, zone string) (err error) {
	for n := version; n < s.schema; n++ {
		stamp := fmt.Sprintf("; PRAGMA application_id = %d; PRAGMA user_version = %d", applicationID, n+1)
		err = s.script(migrations[n] + stamp)
		if err != nil {
			return err
		}
	}
	if version == 0 {
		err = s.set("zone", zone)
	} else {
		zone, err = s.setting("zone")
	}
	if err == nil {
		s.zone, err = LoadZone(zone)
	}
	return err
}

func (s *session) close() {
	for _, statement := range s.prepared {
		statement.Close()
	}
	_ = s.script("ROLLBACK") // after a commit there is nothing to roll back
	s.conn.Close()
}

// fileFault is said of the file, after its name.
type fileFault string

func (f fileFault) Error() string { return string(f) }

func code(err error) int {
	fault, ok := errors.AsType[*sqlite.Error](err)
	if ok {
		return fault.Code() & 0xff
	}
	return 0
}

func (f File) name() string { return cmp.Or(f.Name, f.Path) }

// explain words the faults of the file itself, by its name.
func (f File) explain(err error) error {
	fault, ok := errors.AsType[fileFault](err)
	if ok {
		return fmt.Errorf("%s %w", f.name(), fault)
	}
	unopened, ok := errors.AsType[*fs.PathError](err)
	if ok {
		return fmt.Errorf("cannot open %s: %w", f.name(), unopened.Err)
	}
	switch code(err) {
	case 0:
		return err
	case codes.SQLITE_NOTADB:
		return fmt.Errorf("%s is not a file of records; a table goes in with 'records import'", f.name())
	case codes.SQLITE_CORRUPT:
		return fmt.Errorf("%s is damaged; restore it from a copy or an export", f.name())
	case codes.SQLITE_BUSY:
		return fmt.Errorf("%s has been held by another program for %.0f minutes; nothing was changed", f.name(),
			patience.Minutes())
	case codes.SQLITE_READONLY, codes.SQLITE_CANTOPEN, codes.SQLITE_PERM:
		return fmt.Errorf("%s cannot be opened for this; check the permissions of the file and its folder", f.name())
	case codes.SQLITE_FULL:
		return fmt.Errorf("%s: the disk is full; nothing was changed", f.name())
	}
	return fmt.Errorf("%s: %w", f.name(), err)
}
