package records

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"time"

	"overhaul/model/preempt"
)

// script runs statements that take no values.
func (s *session) script(text string) error {
	_, err := s.conn.ExecContext(context.Background(), text)
	return err
}

func (s *session) prepare(query string) (statement *sql.Stmt, err error) {
	statement = s.prepared[query]
	if statement == nil {
		statement, err = s.conn.PrepareContext(context.Background(), query)
		if err != nil {
			return nil, err
		}
		s.prepared[query] = statement
	}
	return statement, preempt.Check(s.ctx)
}

// exec runs one statement, and returns the id of the last row that was inserted.
func (s *session) exec(query string, values ...any) (int64, error) {
	statement, err := s.prepare(query)
	if err != nil {
		return 0, err
	}
	result, err := statement.Exec(values...)
	if err != nil {
		return 0, err
	}
	return result.LastInsertId()
}

func (s *session) do(query string, values ...any) error {
	_, err := s.exec(query, values...)
	return err
}

// errEnough ends a walk over rows early, and is no fault.
var errEnough = errors.New("enough")

// each calls visit for every row of a query.
func (s *session) each(query string, visit func(*sql.Rows) error, values ...any) error {
	statement, err := s.prepare(query)
	if err != nil {
		return err
	}
	rows, err := statement.Query(values...)
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		err = visit(rows)
		if err == errEnough {
			return nil
		}
		if err != nil {
			return err
		}
	}
	return rows.Err()
}

// one returns the first column of a query's first row, or the zero value if there is no row.
func one[T int64 | string](s *session, query string, values ...any) (first T, err error) {
	err = s.each(query, func(rows *sql.Rows) error { return cmp.Or(rows.Scan(&first), errEnough) }, values...)
	return first, err
}

func (s *session) setting(name string) (string, error) {
	return one[string](s, "SELECT value FROM setting WHERE name = ?", name)
}

func (s *session) set(name, value string) error {
	return s.do("INSERT OR REPLACE INTO setting VALUES (?, ?)", name, value)
}

func (s *session) time(seconds int64) time.Time { return time.Unix(seconds, 0).In(s.zone) }

func (o Optional) stored() any {
	if !o.Known {
		return nil
	}
	return o.Value
}

func optional(x sql.NullFloat64) Optional { return Optional{x.Float64, x.Valid} }

const (
	orderColumns  = "number, type, start, finish, cost, defect, note"
	selectOrders  = "SELECT id, " + orderColumns + " FROM work_order "
	ordersAtStart = selectOrders + "WHERE asset = ? AND start = ?"
	insertReading = "INSERT INTO reading (gauge, time, value) VALUES (?, ?, ?)"
)

// stored appends the values of orderColumns.
func (o Order) stored(values []any) []any {
	var end any
	if !o.End.IsZero() {
		end = o.End.Unix()
	}
	return append(values, o.Number, string(o.Type), o.Start.Unix(), end, o.Cost.stored(), o.Defect, o.Note)
}

// orders visits the rows of a query for an id and orderColumns.
func (s *session) orders(query string, visit func(Order) error, values ...any) error {
	return s.ordersWith(query, nil, visit, values...)
}

// ordersWith is orders for a query with more columns, which it scans into others.
func (s *session) ordersWith(query string, others []*sql.NullInt64, visit func(Order) error, values ...any) error {
	var (
		o     Order
		kind  string
		start int64
		end   sql.NullInt64
		cost  sql.NullFloat64
	)
	into := []any{&o.ID, &o.Number, &kind, &start, &end, &cost, &o.Defect, &o.Note}
	for _, other := range others {
		into = append(into, other)
	}
	return s.each(query, func(rows *sql.Rows) error {
		err := rows.Scan(into...)
		if err != nil {
			return err
		}
		o.Type = Type(kind)
		o.Start = s.time(start)
		o.End = time.Time{}
		o.Cost = optional(cost)
		if end.Valid {
			o.End = s.time(end.Int64)
		}
		if rank(o.Type) < 0 {
			return fileFault(fmt.Sprintf("holds entry %d with the unknown type %q", o.ID, kind))
		}
		return visit(o)
	}, values...)
}

// readings returns the rows of a query for an id, a time and a value.
func (s *session) readings(query string, values ...any) (readings []Reading, err error) {
	var r Reading
	var at int64
	err = s.each(query, func(rows *sql.Rows) error {
		err := rows.Scan(&r.ID, &at, &r.Value)
		r.Time = s.time(at)
		readings = append(readings, r)
		return err
	}, values...)
	return readings, err
}
