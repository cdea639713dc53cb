/* The writer of whole files, on file systems that lack what it would like. */
#include "test.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static char folder[64], path[80];

static railplan_file *draft_of(const char *text) {
    railplan_file *file;
    CHECK(!railplan_file_open(path, &file, NULL));
    CHECK(fputs(text, railplan_file_stream(file)) >= 0 && !fflush(railplan_file_stream(file)));
    return file;
}

static void start_with_old_file(void) {
    snprintf(folder, sizeof folder, "/tmp/railplan-test-XXXXXX");
    CHECK(mkdtemp(folder));
    snprintf(path, sizeof path, "%s/results", folder);
    CHECK(!railplan_file_commit(draft_of("the old text"), NULL));
}

static int count_files(void) {
    DIR *listing = opendir(folder);
    CHECK(listing);
    int count = -2;
    while (readdir(listing))
        count++;
    closedir(listing);
    return count;
}

static void check_only_file_holds(const char *expected) {
    char text[32] = "";
    FILE *file = fopen(path, "r");
    CHECK(file && fgets(text, sizeof text, file) && !fclose(file) && !strcmp(text, expected));
    CHECK(!unlink(path) && !rmdir(folder));
}

TEST(a_failed_rename_keeps_the_old_file) {
    start_with_old_file();
    file_faults.rename = EIO;
    CHECK(railplan_file_commit(draft_of("lost"), NULL) == RAILPLAN_IO_ERROR);
    check_only_file_holds("the old text");
}

TEST(a_writer_that_lost_its_draft_does_not_publish_another_s) {
    file_faults.locks_are_local = true;
    start_with_old_file();
    railplan_file *first = draft_of("first"), *second = draft_of("half of ");
    CHECK(railplan_file_commit(first, NULL) == RAILPLAN_IO_ERROR);
    CHECK(fputs("the second", railplan_file_stream(second)) >= 0);
    CHECK(!railplan_file_commit(second, NULL));
    check_only_file_holds("half of the second");
}

TEST(the_next_writer_removes_an_abandoned_draft) {
    start_with_old_file();
    for (int kills = 0; kills < 3; kills++) {
        pid_t child = fork();
        if (!child)
            _exit(!draft_of("abandoned"));
        CHECK(waitpid(child, NULL, 0) == child && count_files() == 2);
    }
    CHECK(!railplan_file_commit(draft_of("new"), NULL));
    check_only_file_holds("new");
}

TEST(a_draft_in_use_is_left_alone) {
    for (int lock = 0; lock <= ENOLCK; lock += ENOLCK) {
        file_faults = (struct file_faults){.lock = lock};
        start_with_old_file();
        railplan_file *slow = draft_of("slow");
        CHECK(!railplan_file_commit(draft_of("quick"), NULL));
        CHECK(!railplan_file_commit(slow, NULL));
        check_only_file_holds("slow");
    }
}
