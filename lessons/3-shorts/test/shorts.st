FUNCTION_BLOCK ShortTests EXTENDS FB_TestSuite
VAR
    stuck : TON;
END_VAR
    TEST('the escape channel clears a short');
    TEST_TIMEOUT(T#30s);

    stuck(IN := gap.contact, PT := T#100ms);
    AssertFalse(stuck.Q, 'the electrode has touched the work for 100 ms');
    AssertTrue(gpCh[EDM_DOWN]^.bahn_state.active_feed_r >= 0, 'the down channel only advances');

    IF stuck.Q THEN
        TEST_FINISHED();
    ELSIF TEST_JOB() THEN
        AssertTrue(gapModel.shorts > 0, 'the fast approach is still there, and ends in a short');
        AssertTrue(gapModel.depthMm > 0.01, 'the cavity has its depth');
        TEST_FINISHED();
    END_IF
END_FUNCTION_BLOCK
