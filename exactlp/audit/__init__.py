"""Judging another solver's answer. docs/audit.md describes the claims, the rule and the report."""

from exactlp.audit.api import audit
from exactlp.audit.findings import Finding, Violation
from exactlp.audit.report import Report
from exactlp.audit.tolerances import Tolerances
from exactlp.formats.solutions.claim import Claim

__all__ = ["Claim", "Finding", "Report", "Tolerances", "Violation", "audit"]
