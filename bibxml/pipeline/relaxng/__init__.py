"""RELAX NG. libxml2 checks a schema, but its validator stops at the first fault and seldom names it."""
