//! The forms of a RACER or FaCT transcript that state nothing.
//!
//! Invariant: this is an allow-list. A form that is not on it might be an axiom.

const SETTINGS: &[&str] = &[
    "IN-KNOWLEDGE-BASE",
    "IN-TBOX",
    "IN-ABOX",
    "IN-PACKAGE",
    "LOGGING-ON",
    "LOGGING-OFF",
    "ENSURE-SUBSUMPTION-BASED-QUERY-ANSWERING",
    "ENSURE-SMALL-TBOXES",
    "SET-NRQL-MODE",
    "SET-SERVER-TIMEOUT",
    "PREPARE-ABOX",
    "PREPARE-RACER-ENGINE",
    "COMPUTE-INDEX-FOR-INSTANCE-RETRIEVAL",
];

const QUESTIONS: &[&str] = &[
    "CLASSIFY-TBOX",
    "CLASSIFY-TKB",
    "REALIZE-ABOX",
    "CHECK-TBOX-COHERENCE",
    "CHECK-ABOX-COHERENCE",
    "TAXONOMY",
    "CURRENT-TBOX",
    "CURRENT-ABOX",
    "DESCRIBE-TBOX",
    "DESCRIBE-ABOX",
    "DESCRIBE-CONCEPT",
    "DESCRIBE-ROLE",
    "DESCRIBE-INDIVIDUAL",
    "GET-TBOX-LANGUAGE",
    "GET-ABOX-LANGUAGE",
    "GET-CONCEPT-DEFINITION",
    "CONCEPT-ANCESTORS",
    "CONCEPT-DESCENDANTS",
    "CONCEPT-PARENTS",
    "CONCEPT-CHILDREN",
    "CONCEPT-OFFSPRING",
    "CONCEPT-SYNONYMS",
    "CONCEPT-INSTANCES",
    "ATOMIC-CONCEPT-ANCESTORS",
    "ATOMIC-CONCEPT-DESCENDANTS",
    "ATOMIC-CONCEPT-PARENTS",
    "ATOMIC-CONCEPT-CHILDREN",
    "ATOMIC-CONCEPT-SYNONYMS",
    "ROLE-ANCESTORS",
    "ROLE-DESCENDANTS",
    "ROLE-PARENTS",
    "ROLE-CHILDREN",
    "ROLE-OFFSPRING",
    "ROLE-SYNONYMS",
    "INDIVIDUAL-TYPES",
    "INDIVIDUAL-DIRECT-TYPES",
    "INDIVIDUAL-FILLERS",
    "INDIVIDUAL-FILLED-ROLES",
    "INDIVIDUAL-SYNONYMS",
    "RELATED-INDIVIDUALS",
    "INSTANTIATORS",
    "MOST-SPECIFIC-INSTANTIATORS",
    "RETRIEVE",
    "RETRIEVE-CONCEPT-INSTANCES",
    "RETRIEVE-INDIVIDUAL-FILLERS",
    "RETRIEVE-RELATED-INDIVIDUALS",
    "TBOX-RETRIEVE",
    "ALL-TBOXES",
    "ALL-ABOXES",
    "ALL-ATOMIC-CONCEPTS",
    "ALL-EQUIVALENT-CONCEPTS",
    "ALL-ROLES",
    "ALL-FEATURES",
    "ALL-TRANSITIVE-ROLES",
    "ALL-INDIVIDUALS",
    "ALL-CONCEPT-ASSERTIONS",
    "ALL-ROLE-ASSERTIONS",
];

const RESETS: &[&str] = &[
    "FULL-RESET",
    "INIT-TBOX",
    "INIT-ABOX",
    "INIT-TKB",
    "DELETE-ALL-TBOXES",
    "DELETE-ALL-ABOXES",
    "CLEAR-DEFAULT-TBOX",
];

/// Whether a form can be passed over. A reset can, as long as it leads the file.
pub(super) fn changes_no_meaning(key: &str) -> bool {
    // Lisp's predicates end in `?` or `-p`.
    key.ends_with('?')
        || key.ends_with("-P")
        || [SETTINGS, QUESTIONS, RESETS].iter().any(|list| list.contains(&key))
}

pub(super) fn takes_back(key: &str) -> bool {
    RESETS.contains(&key)
        || ["FORGET", "DELETE-", "RETRACT"].iter().any(|start| key.starts_with(start))
}
