"""Private helpers of explorers and labs: the kernel's request, and learners' code under guard."""
